using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>
/// The daily dynamics with one policy in each SIMD lane. It allocates nothing; <see cref="DailyEngine"/> is its plain twin.
/// Infections, deaths and the peak are summed as the days go by. All other figures come from a ledger, which is kept only for them.
/// </summary>
internal sealed class DailyKernel<T> : IKernel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly CompartmentModel model;
    private readonly int groups;
    private readonly LaneRates<T> laneRates;
    private readonly double[] recovery, imported;
    private readonly AlignedArray<T> susceptibleByGroup, absentByDay, infectiousByDay;
    private readonly Ledger<T> ledger;
    private readonly LaneFigures<T> booked;
    private readonly LaneTiers<T> tiers;
    private readonly bool overflows, booksInfections, booksInfectious;
    private (T Infections, T Deaths, T Peak) summed;

    /// <param name="figures">Those that will be measured.</param>
    /// <param name="watched">The signal of the tiers that will be run.</param>
    public DailyKernel(CompartmentModel model, int phases, IEnumerable<Figure> figures, Signal? watched)
    {
        var days = model.Horizon.Days;
        this.model = model;
        groups = model.Groups;
        laneRates = new(model, phases);
        recovery = [.. model.InfectiousDays.Select(length => 1 / length)];
        imported = [.. Enumerable.Range(0, days).Select(model.ImportForce)];
        susceptibleByGroup = new(groups);
        absentByDay = new(days);
        infectiousByDay = new((days + 1) * groups);
        overflows = model.Spec.Overflow is not null;

        var terms = Terms();
        var others = figures.Where(figure => !IsSummed(figure))
            .SelectMany(figure => terms.GetValueOrDefault(figure.Form!.Value.Series, [])).ToArray();
        booksInfections = overflows || watched is not null || others.Length > 0;
        booksInfectious = overflows || others.Any(term => term.Entry == Entry.Spreading);
        ledger = new(Entry.Spreading, strains: 1, groups, days, pastDays: 0);
        var series = new LaneSeries<T>(terms, ledger, days);
        booked = new(model, series);
        tiers = new(model.Spec, series);
    }

    public T Measure(Figure figure) => !IsSummed(figure) ? booked.Measure(figure) : figure.Form!.Value.Series switch
    {
        Series.Infections => summed.Infections,
        Series.Deaths => summed.Deaths,
        _ => summed.Peak,
    };

    public ReadOnlySpan<T> Absent(Absence? absence)
    {
        if (overflows) return booked.Absent(absence);
        var absent = absentByDay.Span;
        T dead = default;
        for (var day = 0; day < absent.Length && absence is not null; day++)
        {
            absent[day] = dead;
            for (var g = 0; g < groups; g++)
            {
                var infectious = infectiousByDay.Span[day * groups + g];
                absent[day] += infectious * absence.WhenInfectious[g];
                dead += infectious * (recovery[g] * model.Severity.Fatality[g] * absence.WhenAway[g]);
            }
        }

        return absent;
    }

    public void Run(PolicyBatch batch, int first)
    {
        var susceptible = susceptibleByGroup.Span;
        var infectious = infectiousByDay.Span;
        var absent = absentByDay.Span;
        var rates = laneRates.Today;
        laneRates.Load(batch, first);
        booked.Reset();
        for (var g = 0; g < groups; g++) (infectious[g], susceptible[g]) = (model.InitialInfectious[g], model.InitialSusceptible[g]);

        var (lag, fatality) = (model.Parameters.LagDays, model.Severity.Fatality);
        T allInfections = default, dead = default, peak = default;
        for (var day = 0; day < absent.Length; day++)
        {
            if (batch.Ladders is null) laneRates.MoveTo(day);
            else laneRates.MoveTo(day, tiers.On(day, batch, first));
            var sources = infectious.Slice(Math.Max(0, day - lag) * groups, susceptible.Length);
            var today = infectious.Slice(day * groups, sources.Length);
            var tomorrow = infectious.Slice((day + 1) * groups, sources.Length);
            T ill = default, dying = default, infected = default;
            for (var g = 0; g < today.Length; g++)
            {
                var row = rates.Slice(g * groups, sources.Length);
                T force = imported[day];
                for (var j = 0; j < sources.Length; j++) force += row[j] * sources[j];

                var infections = T.Min(force, 1) * susceptible[g];
                var removals = today[g] * recovery[g];
                susceptible[g] -= infections;
                tomorrow[g] = today[g] - removals + infections;
                ill += today[g];
                dying += removals * fatality[g];
                infected += infections;
                if (booksInfections) ledger.At(Entry.Infections, g, day) = infections;
                if (booksInfectious) ledger.At(Entry.Spreading, g, day) = today[g];
            }

            absent[day] = ill + dead;
            peak = T.Max(peak, ill);
            dead += dying;
            allInfections += infected;
        }

        summed = (allInfections, dead, peak);
    }

    private bool IsSummed(Figure figure) => figure is { FirstDay: 0, Weights: null } && figure.Form switch
    {
        (Series.Infections, Aggregate.Total) or (Series.Infectious, Aggregate.Peak) => true,
        (Series.Deaths, Aggregate.Total) => !overflows,
        _ => false,
    };

    // Here the ledger's row of those who spread is the day's infectious, who die or recover at a steady rate.
    private Dictionary<Series, SeriesTerm[]> Terms()
    {
        var terms = model.Courses.BySeries.ToDictionary(
            pair => pair.Key,
            pair => pair.Value.Select((curve, g) => new SeriesTerm(Entry.Infections, 0, g, curve, model.InitialInfectious[g])).ToArray());
        terms[Series.Infections] = SameDay(Entry.Infections, _ => 1);
        terms[Series.Infectious] = SameDay(Entry.Spreading, _ => 1);
        terms[Series.Deaths] = SameDay(Entry.Spreading, g => recovery[g] * model.Severity.Fatality[g]);
        terms[Series.WorkYearsLost] = SameDay(Entry.Spreading, g => recovery[g] * model.Severity.WorkYears[g]);
        terms[Series.LifeYearsLost] = SameDay(Entry.Spreading, g => recovery[g] * model.Severity.LifeYears[g]);
        return terms;

        SeriesTerm[] SameDay(Entry entry, Func<int, double> share) =>
            [.. Enumerable.Range(0, groups).Select(g => new SeriesTerm(entry, 0, g, Convolution.Itself with { Share = share(g) }))];
    }
}
