using Cordon.Models.Numerics;
using Cordon.Models.Policies;

namespace Cordon.Models.Compartments;

/// <summary>
/// The daily dynamics with one policy in each SIMD lane. It allocates nothing; <see cref="DailyEngine"/> is its plain twin.
/// </summary>
internal sealed class DailyKernel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly CompartmentModel model;
    private readonly int groups, pairs;
    private readonly double[][] unrestricted;
    private readonly double[] recovery, imported;
    private readonly AlignedArray<PhaseLanes<T>> phases;
    private readonly AlignedArray<T> attendance, phaseRates, todaysRates, covered, susceptibleByGroup, infectiousByDay, absentByDay;

    public DailyKernel(CompartmentModel model, int phaseCount)
    {
        (this.model, groups, pairs) = (model, model.Groups, model.Groups * model.Groups);
        unrestricted = [.. model.Forms.Select(form => model.Rates(form, null))];
        recovery = [.. model.InfectiousDays.Select(days => 1 / days)];
        imported = [.. Enumerable.Range(0, model.Horizon.Days).Select(model.ImportForce)];
        (phases, covered, attendance) = (new(phaseCount), new(phaseCount), new(model.Activities * groups));
        (phaseRates, todaysRates) = (new(phaseCount * model.Forms.Length * pairs), new(pairs));
        (susceptibleByGroup, infectiousByDay, absentByDay) = (new(groups), new((model.Horizon.Days + 1) * groups), new(model.Horizon.Days));
    }

    public T Infections { get; private set; }

    public T Deaths { get; private set; }

    public T PeakInfectious { get; private set; }

    /// <summary>By day, the people infectious or dead at its start.</summary>
    public ReadOnlySpan<T> Absent => absentByDay.Span;

    /// <summary>Runs as many policies as there are lanes, from <paramref name="first"/> on.</summary>
    public void Run(PolicyBatch batch, int first)
    {
        var susceptible = susceptibleByGroup.Span;
        var infectious = infectiousByDay.Span;
        var absent = absentByDay.Span;
        var rates = todaysRates.Span;
        for (var phase = 0; phase < phases.Span.Length; phase++) LoadPhase(batch, phase, first);
        for (var g = 0; g < groups; g++) (infectious[g], susceptible[g]) = (model.InitialInfectious[g], model.InitialSusceptible[g]);

        var (lag, fatality) = (model.Parameters.LagDays, model.Severity.Fatality);
        T allInfections = default, dead = default, peak = default;
        for (var day = 0; day < absent.Length; day++)
        {
            SelectRates(day);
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
            }

            absent[day] = ill + dead;
            peak = T.Max(peak, ill);
            dead += dying;
            allInfections += infected;
        }

        (Infections, Deaths, PeakInfectious) = (allInfections, dead, peak);
    }

    private void LoadPhase(PolicyBatch batch, int phase, int first)
    {
        phases.Span[phase] = new PhaseLanes<T>(batch, phase, first);
        var theta = attendance.Span;
        for (var cell = 0; cell < theta.Length; cell++) theta[cell] = T.Load(batch.Theta(phase, cell)[first..]);
        for (var form = 0; form < model.Forms.Length; form++)
        {
            var target = PhaseRates(phase, form);
            for (var pair = 0; pair < target.Length; pair++)
            {
                T contacts = default;
                foreach (ref readonly var term in model.Forms[form].TermsOf(pair)) contacts += theta[term.Own] * term.Weight * theta[term.Other];
                target[pair] = T.Max(0, contacts) * model.RatePerContact[pair];
            }
        }
    }

    // Most days have the rates of the day before in every lane.
    private void SelectRates(int day)
    {
        var form = model.FormByDay[day];
        var changed = day == 0 || form != model.FormByDay[day - 1];
        var before = covered.Span;
        for (var phase = 0; phase < before.Length; phase++)
        {
            var cover = phases.Span[phase].Cover(day);
            changed |= !T.HaveSameBits(cover, before[phase]);
            before[phase] = cover;
        }

        if (changed) BlendRates(form);
    }

    private void BlendRates(int form)
    {
        var target = todaysRates.Span;
        var open = unrestricted[form];
        for (var pair = 0; pair < target.Length; pair++) target[pair] = open[pair];
        for (var phase = 0; phase < covered.Span.Length; phase++)
        {
            var restricted = PhaseRates(phase, form);
            var cover = covered.Span[phase];
            for (var pair = 0; pair < target.Length; pair++) target[pair] = T.Select(cover, restricted[pair], target[pair]);
        }
    }

    private Span<T> PhaseRates(int phase, int form) => phaseRates.Span.Slice((phase * model.Forms.Length + form) * pairs, pairs);
}
