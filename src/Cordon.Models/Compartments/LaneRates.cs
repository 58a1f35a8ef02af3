using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>Asks each lane's policy for a day's rules, and gives the rates under them. <see cref="ForceRates"/> is its plain twin.</summary>
internal sealed class LaneRates<T>
    where T : unmanaged, ILanes<T>
{
    private readonly CompartmentModel model;
    private readonly int pairs, size;

    // A kind of day is a schedule with the holidays that fall on it. It has a form for each route.
    private readonly ContactResponse[][] forms;
    private readonly Dictionary<Regime, ContactResponse[][]> formsByRegime = [];
    private readonly (int Schedule, int Holiday)[] kinds;
    private readonly int[] kindByDay;
    private readonly double[][] unrestricted;
    private readonly double[] season;
    private readonly bool[] differsFromDayBefore;
    private readonly AlignedArray<PhaseLanes<T>> phases;
    private readonly AlignedArray<T> attendance, phaseRates, todaysRates, covered, regimeRates;

    public LaneRates(CompartmentModel model, int phaseCount)
    {
        this.model = model;
        pairs = model.Groups * model.Groups;
        size = model.Routes * pairs;
        var holidays = model.Spec.Holidays;
        var days = model.Spec.Population.ScheduleByDay(model.Horizon).Select((schedule, day) => (schedule, holiday: holidays.KindOn(day))).ToArray();
        kinds = days.Distinct().ToArray();
        kindByDay = Array.ConvertAll(days, day => Array.IndexOf(kinds, day));
        forms = FormsUnder(null);
        unrestricted = Array.ConvertAll(forms, byRoute => ForceRates.Of(model, byRoute, null));
        season = [.. Enumerable.Range(0, days.Length).Select(model.Disease.Season.FactorOn)];
        differsFromDayBefore = [.. days.Select((kind, day) => day == 0 || kind != days[day - 1] || season[day] != season[day - 1])];
        phases = new(phaseCount);
        covered = new(phaseCount);
        attendance = new(model.Activities * model.Groups);
        phaseRates = new(phaseCount * kinds.Length * size);
        todaysRates = new(size);
        regimeRates = new(pairs);
    }

    /// <summary>As <see cref="ForceRates"/> lays them out. <see cref="MoveTo(int)"/> changes them in place.</summary>
    public ReadOnlySpan<T> Today => todaysRates.Span;

    /// <summary>Takes as many policies as there are lanes, from <paramref name="first"/> on.</summary>
    public void Load(PolicyBatch batch, int first)
    {
        for (var phase = 0; phase < phases.Span.Length; phase++) LoadPhase(batch, phase, first);
    }

    /// <summary>Call it for each day in turn. Most days have the rates of the day before in every lane.</summary>
    public void MoveTo(int day)
    {
        var changed = differsFromDayBefore[day];
        var calendars = phases.Span;
        for (var phase = 0; phase < calendars.Length; phase++) changed |= Cover(phase, calendars[phase].Cover(day));
        if (changed) Blend(kindByDay[day], season[day]);
    }

    /// <summary>The same where the phases are tiers, given each lane's.</summary>
    public void MoveTo(int day, T tiers)
    {
        var changed = differsFromDayBefore[day];
        for (var phase = 0; phase < covered.Span.Length; phase++) changed |= Cover(phase, LadderBatch.IsIn(tiers, phase + 1));
        if (changed) Blend(kindByDay[day], season[day]);
    }

    /// <summary>Today's value of a dial: that of each lane's phase, or the usual one where no phase sets it.</summary>
    public T Setting(PolicyBatch batch, int first, Dial dial, T usual)
    {
        for (var phase = 0; phase < covered.Span.Length; phase++)
        {
            // One that is not set is NaN, which is not at most itself.
            var own = T.Load(batch.Setting(phase, dial)[first..]);
            usual = T.Select(covered.Span[phase] & T.AtMost(own, own), own, usual);
        }

        return usual;
    }

    // Notes the lanes in which a phase holds today, and returns whether they are others than yesterday's.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Cover(int phase, T lanes)
    {
        var changed = !T.HaveSameBits(lanes, covered.Span[phase]);
        covered.Span[phase] = lanes;
        return changed;
    }

    private void LoadPhase(PolicyBatch batch, int phase, int first)
    {
        phases.Span[phase] = new PhaseLanes<T>(batch, phase, first);
        var theta = attendance.Span;
        for (var cell = 0; cell < theta.Length; cell++) theta[cell] = T.Load(batch.Theta(phase, cell)[first..]);
        var adherence = model.Spec.Adherence;
        for (var cell = 0; cell < theta.Length && adherence < 1; cell++) theta[cell] = 1 - (1 - theta[cell]) * adherence;
        if (batch.HasRegimes<T>(phase, first))
        {
            for (var lane = 0; lane < T.Count; lane++) LoadRegime(batch, phase, first, lane);
            return;
        }

        for (var kind = 0; kind < forms.Length; kind++)
        {
            for (var route = 0; route < forms[kind].Length; route++)
                Evaluate(forms[kind][route], theta, PhaseRates(phase, kind).Slice(route * pairs, pairs));
        }
    }

    // The first lane that has a regime works out the rates of all that share it.
    private void LoadRegime(PolicyBatch batch, int phase, int first, int lane)
    {
        var regime = batch.RegimeOf(phase, first + lane);
        Span<double> differs = stackalloc double[T.Count];
        for (var other = 0; other < T.Count; other++) differs[other] = batch.RegimeOf(phase, first + other) == regime ? 0 : 1;
        if (differs[..lane].Contains(0)) return;

        if (!formsByRegime.TryGetValue(regime, out var own)) own = formsByRegime[regime] = FormsUnder(model.Spec.Kept(regime));
        var sharing = T.AtMost(T.Load(differs), 0);
        for (var kind = 0; kind < own.Length; kind++)
        {
            for (var route = 0; route < own[kind].Length; route++)
            {
                Evaluate(own[kind][route], attendance.Span, regimeRates.Span);
                var rates = PhaseRates(phase, kind).Slice(route * pairs, pairs);
                for (var pair = 0; pair < pairs; pair++) rates[pair] = T.Select(sharing, regimeRates.Span[pair], rates[pair]);
            }
        }
    }

    private ContactResponse[][] FormsUnder(Phase? phase)
    {
        var byRoute = model.Forms(phase);
        return Array.ConvertAll(kinds, kind => Array.ConvertAll(byRoute, route =>
            route[kind.Schedule].Without(cell => model.Spec.Holidays.Closes(kind.Holiday, cell / model.Groups))));
    }

    private void Evaluate(ContactResponse form, ReadOnlySpan<T> theta, Span<T> rates)
    {
        form.Evaluate(theta, rates);
        for (var pair = 0; pair < rates.Length; pair++) rates[pair] *= model.RatePerContact[pair];
    }

    private void Blend(int kind, double factor)
    {
        var target = todaysRates.Span;
        var open = unrestricted[kind];
        for (var entry = 0; entry < target.Length; entry++) target[entry] = open[entry];
        for (var phase = 0; phase < covered.Span.Length; phase++)
        {
            var restricted = PhaseRates(phase, kind);
            var cover = covered.Span[phase];
            for (var entry = 0; entry < target.Length; entry++) target[entry] = T.Select(cover, restricted[entry], target[entry]);
        }

        for (var entry = 0; entry < target.Length && factor != 1; entry++) target[entry] *= factor;
    }

    private Span<T> PhaseRates(int phase, int kind) => phaseRates.Span.Slice((phase * forms.Length + kind) * size, size);
}
