using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents;

/// <summary>Finds the transmission at which agents have an R0. It searches the rate of attempts, to which R0 is nearly proportional.</summary>
internal sealed class TransmissionSearch(AgentR0 meter, AgentParameters parameters)
{
    private const double Tolerance = 0.003;

    // A pilot's error is a few percent, so an R0 this far above its best is out of reach.
    private const double BeyondDoubt = 1.15;

    private readonly Exposures exposures = new(meter.Spec.Population, parameters);
    private readonly ContactWeights weights = new(meter.Spec, parameters.Mixing);

    /// <param name="guess">A transmission to start from, if one is known to be near.</param>
    public double For(double r0, double? guess = null)
    {
        if (r0 == 0) return 0;
        var withNoneLost = r0 / (meter.Spec.Disease.Infectious.Mean * Clock.SlotsPerDay);
        var most = Math.Min(AgentModel.HighestHazard / weights.Highest, withNoneLost * (exposures.IsSameForAll && weights.AreAllOne ? 200 : 5000));
        var first = Math.Min(most, guess ?? withNoneLost);
        RequireWithinReach(r0, first, most);
        var low = (Rate: 0.0, R0: 0.0);
        var high = Try(first);
        while (high.R0 < r0 * (1 - Tolerance))
        {
            if (high.Rate >= most) throw Unreachable(r0, Math.Max(low.R0, high.R0));
            low = high;
            high = Try(NextRate(high, r0, most));
        }

        var best = high;
        for (var tries = 0; tries < 8 && Math.Abs(best.R0 - r0) > Tolerance * r0; tries++)
        {
            var next = Try(Functions.Lerp(low.Rate, high.Rate, (r0 - low.R0) / (high.R0 - low.R0)));
            if (Math.Abs(next.R0 - r0) < Math.Abs(best.R0 - r0)) best = next;
            if (next.R0 < r0) low = next;
            else high = next;
        }

        return exposures.TransmissionAt(best.Rate);
    }

    private static double NextRate((double Rate, double R0) last, double r0, double most) =>
        Math.Min(most, last.Rate * Math.Clamp(1.3 * r0 / last.R0, 1.3, 3));

    private InputException Unreachable(double r0, double reached) => parameters.Link == Link.Logit
        ? new(
            null,
            $"agents cannot reach an R0 of {r0} under the logit link, where one case in a crowd adds little: the highest is about {reached:0.0#}",
            "Raise agents.intercept, give agents.transmission in place of an R0, or use the exponential link")
        : new(
            null,
            $"agents cannot reach an R0 of {r0} in this population: people meet so few others that the highest is about {reached:0.0#}",
            "Lower it, merge thin places with population.pool, or leave the agents out");

    // A few small runs at rising rates show in seconds what the whole search would take hours to show.
    private void RequireWithinReach(double r0, double first, double most)
    {
        var isPruned = parameters.FollowedShare < 1;
        var seeds = isPruned ? 2 * AgentR0.PilotSeeds : r0 > 4 ? AgentR0.PilotSeeds / 4 : AgentR0.PilotSeeds;
        var best = 0.0;

        // An absurd R0 would start so high that the first cases infect everyone, and leave nobody to their own cases.
        var rate = first * Math.Min(1, 5 / r0);
        while (true)
        {
            var followed = isPruned ? Math.Max(parameters.FollowedShare, AgentR0.FollowedShareAt(Math.Max(5, 2 * best))) : 1;
            var reached = meter.Measure(At(rate) with { FollowedShare = followed }, seeds).R0;
            best = Math.Max(best, reached);
            if (best * BeyondDoubt >= r0) return;
            if (rate >= most || reached * BeyondDoubt < best && best > 0.5) throw Unreachable(r0, best);
            rate = NextRate((rate, reached), r0, most);
        }
    }

    private (double Rate, double R0) Try(double rate) => (rate, meter.Measure(At(rate)).R0);

    private AgentParameters At(double rate) => parameters with { Transmission = exposures.TransmissionAt(rate) };
}
