using System.Runtime.InteropServices;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>Renewal dynamics, one policy at a time and with every series: the plain twin of <see cref="RenewalKernel{T}"/>.</summary>
/// <param name="onDay">Is shown each day once it has been lived.</param>
internal sealed class RenewalEngine(CompartmentModel model, Action<DayRules, RenewalEquation<OneLane>>? onDay = null) : DayLoop(model.Spec)
{
    private readonly RenewalEquation<OneLane> equation = new(model, countsTests: true);
    private readonly double[] unprotected = new double[model.Groups];
    private ForceRates rates = null!;
    private Outcome outcome = null!;

    protected override Outcome Begin(Policy policy, int run)
    {
        rates = new ForceRates(model);
        equation.Reset();
        outcome = new Outcome(model.Horizon.Days, model.Groups, model.Recorded);
        model.Renewal.Doses?.CopyTo(outcome.Of(Series.Doses), 0);
        return outcome;
    }

    protected override void Advance(in DayRules today)
    {
        var day = today.Day;
        equation.BeginDay(day);
        for (var g = 0; g < model.Groups; g++)
        {
            outcome[Series.Susceptible, day, g] = equation.Susceptibles.NeverInfectedIn(g).Value;
            unprotected[g] = equation.Susceptibles.UnprotectedIn(g).Value;
        }

        equation.Spread(day, MemoryMarshal.Cast<double, OneLane>(rates.On(today)), TestAndTrace<OneLane>.Under(model, today.Phase));

        foreach (var (series, terms) in model.Renewal.Terms)
        {
            foreach (var (entry, strain, g, curve, atStart) in terms)
                outcome[series, day, g] += curve.On(day, MemoryMarshal.Cast<OneLane, double>(equation.Ledger[entry, strain, g]), 0, 1, atStart);
        }

        for (var g = 0; g < model.Groups; g++) TakeStock(day, g);
        onDay?.Invoke(today, equation);
    }

    private void TakeStock(int day, int g)
    {
        var dead = day == 0 ? 0 : outcome[Series.Dead, day - 1, g] + outcome[Series.Deaths, day - 1, g];
        var latent = outcome.Has(Series.Latent) ? outcome[Series.Latent, day, g] : 0;
        var others = outcome[Series.Susceptible, day, g] + latent + outcome[Series.Infectious, day, g] + dead;
        outcome[Series.Dead, day, g] = dead;
        outcome[Series.Recovered, day, g] = day == 0 && model.Spec.Past is null ? model.InitialImmune[g] : Math.Max(0, model.Sizes[g] - others);
        if (outcome.Has(Series.Protected)) outcome[Series.Protected, day, g] = Math.Max(0, model.Sizes[g] - dead - unprotected[g]);
    }
}
