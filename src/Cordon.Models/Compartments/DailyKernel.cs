using System.Numerics;
using Cordon.Models.Policies;
using Lanes = System.Numerics.Vector<double>;

namespace Cordon.Models.Compartments;

/// <summary>
/// The daily dynamics with one policy in each SIMD lane. It allocates nothing; <see cref="DailyEngine"/> is its plain twin.
/// </summary>
internal sealed class DailyKernel
{
    private readonly CompartmentModel model;
    private readonly int groups, pairs;
    private readonly double[][] unrestricted;
    private readonly double[] recovery, imported;
    private readonly PhaseLanes[] phases;
    private readonly Lanes[] theta, phaseRates, rates, covered, susceptible, infectious, absent;

    public DailyKernel(CompartmentModel model, int phaseCount)
    {
        (this.model, groups, pairs) = (model, model.Groups, model.Groups * model.Groups);
        unrestricted = [.. model.Forms.Select(form => model.Rates(form, null))];
        recovery = [.. model.InfectiousDays.Select(days => 1 / days)];
        imported = [.. Enumerable.Range(0, model.Horizon.Days).Select(model.ImportForce)];
        phases = new PhaseLanes[phaseCount];
        covered = new Lanes[phaseCount];
        theta = new Lanes[model.Activities * groups];
        phaseRates = new Lanes[phaseCount * model.Forms.Length * pairs];
        rates = new Lanes[pairs];
        susceptible = new Lanes[groups];
        infectious = new Lanes[(model.Horizon.Days + 1) * groups];
        absent = new Lanes[model.Horizon.Days];
    }

    public Lanes Infections { get; private set; }

    public Lanes Deaths { get; private set; }

    public Lanes PeakInfectious { get; private set; }

    /// <summary>By day, the people infectious or dead at its start.</summary>
    public ReadOnlySpan<Lanes> Absent => absent;

    /// <summary>Runs as many policies as there are lanes, from <paramref name="first"/> on.</summary>
    public void Run(PolicyBatch batch, int first)
    {
        for (var phase = 0; phase < phases.Length; phase++) LoadPhase(batch, phase, first);
        for (var g = 0; g < groups; g++)
        {
            infectious[g] = new Lanes(model.InitialInfectious[g]);
            susceptible[g] = new Lanes(model.InitialSusceptible[g]);
        }

        var (lag, fatality) = (model.Parameters.LagDays, model.Severity.Fatality);
        Lanes allInfections = default, dead = default, peak = default;
        for (var day = 0; day < absent.Length; day++)
        {
            SelectRates(day);
            var sources = infectious.AsSpan(Math.Max(0, day - lag) * groups, groups);
            var today = infectious.AsSpan(day * groups, sources.Length);
            var tomorrow = infectious.AsSpan((day + 1) * groups, sources.Length);
            Lanes ill = default, dying = default, infected = default;
            for (var g = 0; g < today.Length; g++)
            {
                var row = rates.AsSpan(g * groups, sources.Length);
                var force = new Lanes(imported[day]);
                for (var j = 0; j < sources.Length; j++) force += row[j] * sources[j];

                var infections = Vector.MinNative(force, Lanes.One) * susceptible[g];
                var removals = today[g] * recovery[g];
                susceptible[g] -= infections;
                tomorrow[g] = today[g] - removals + infections;
                ill += today[g];
                dying += removals * fatality[g];
                infected += infections;
            }

            absent[day] = ill + dead;
            peak = Vector.MaxNative(peak, ill);
            dead += dying;
            allInfections += infected;
        }

        (Infections, Deaths, PeakInfectious) = (allInfections, dead, peak);
    }

    private void LoadPhase(PolicyBatch batch, int phase, int first)
    {
        phases[phase] = new PhaseLanes(batch, phase, first);
        for (var cell = 0; cell < theta.Length; cell++) theta[cell] = Vector.Create<double>(batch.Theta(phase, cell)[first..]);
        for (var form = 0; form < model.Forms.Length; form++)
        {
            var target = PhaseRates(phase, form);
            for (var pair = 0; pair < target.Length; pair++)
            {
                var contacts = Lanes.Zero;
                foreach (ref readonly var term in model.Forms[form].TermsOf(pair))
                    contacts += term.Weight * theta[term.Own] * theta[term.Other];
                target[pair] = Vector.MaxNative(Lanes.Zero, contacts) * model.RatePerContact[pair];
            }
        }
    }

    // Most days have the rates of the day before in every lane.
    private void SelectRates(int day)
    {
        var form = model.FormByDay[day];
        var changed = day == 0 || form != model.FormByDay[day - 1];
        for (var phase = 0; phase < phases.Length; phase++)
        {
            var cover = phases[phase].Cover(day);
            changed |= Vector.AsVectorInt64(cover) != Vector.AsVectorInt64(covered[phase]);
            covered[phase] = cover;
        }

        if (changed) BlendRates(form);
    }

    private void BlendRates(int form)
    {
        var (target, open) = (rates, unrestricted[form]);
        for (var pair = 0; pair < target.Length; pair++) target[pair] = new Lanes(open[pair]);
        for (var phase = 0; phase < phases.Length; phase++)
        {
            var restricted = PhaseRates(phase, form);
            var cover = covered[phase];
            for (var pair = 0; pair < target.Length; pair++) target[pair] = Vector.ConditionalSelect(cover, restricted[pair], target[pair]);
        }
    }

    private Span<Lanes> PhaseRates(int phase, int form) => phaseRates.AsSpan((phase * model.Forms.Length + form) * pairs, pairs);
}
