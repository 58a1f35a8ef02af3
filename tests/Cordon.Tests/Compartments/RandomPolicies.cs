using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;

namespace Cordon.Tests.Compartments;

internal static class RandomPolicies
{
    /// <summary>Phases one after another, with any attendance away from home. Gaps and lengths are in days.</summary>
    public static PolicyBatch Batch(int seed, CompartmentModel model, int policies, int phases, int gapBelow, int lengthBelow)
    {
        var batch = new PolicyBatch(policies, phases, model.Activities, model.Groups) { Count = policies };
        var draws = RandomKey.FromSeed(seed).Stream();
        for (var i = 0; i < policies; i++)
        {
            for (int phase = 0, day = 0; phase < phases; phase++, day++)
            {
                batch.FirstDays(phase)[i] = day += draws.Below(gapBelow);
                batch.LastDays(phase)[i] = day += draws.Below(lengthBelow);
                for (var cell = model.Groups; cell < batch.Activities * model.Groups; cell++)
                    batch.Theta(phase, cell)[i] = draws.Below(5) / 4.0;
            }
        }

        return batch;
    }

    /// <summary>Turns the phases into tiers, with thresholds that an epidemic in a hamlet passes, and with any last day.</summary>
    public static void MakeTiers(PolicyBatch batch, int seed, Trigger trigger)
    {
        batch.Follow(trigger, shortestDays: seed % 9);
        var draws = RandomKey.FromSeed(seed).For(1).Stream();
        for (var i = 0; i < batch.Count; i++)
        {
            var lastDay = trigger.LastDay - draws.Below(30);
            var enter = 0.0;
            for (var tier = 0; tier < batch.Phases; tier++)
            {
                batch.Ladders!.Enters(tier)[i] = enter += 1000 * draws.Exponential();
                batch.Ladders.Leaves(tier)[i] = enter * draws.Uniform();
                batch.LastDays(tier)[i] = lastDay;
            }
        }
    }
}
