using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using static Cordon.Models.Search.PolicySpace;

namespace Cordon.Models.Search;

/// <summary>
/// The genes of a ladder. Where a phase has its first and last day, a tier has the numbers of its two thresholds.
/// One more gene, the last, is the number of reviews after which the ladder expires.
/// </summary>
/// <param name="width">The genes of one tier.</param>
internal sealed class LadderGenes(SpaceRules rules, int width)
{
    public const int Enter = FirstDay, Leave = LastDay;

    private readonly int tiers = rules.Phases;
    private readonly Trigger trigger = rules.Trigger!;

    public int Highest { get; } = rules.Thresholds.Count - 1;

    /// <summary>Those that the study's days have room for.</summary>
    public int MostReviews => (trigger.LastDay - trigger.FirstReview) / trigger.ReviewDays + 1;

    /// <summary>Makes the thresholds rise, and each tier keep the rules of the one below.</summary>
    public void Repair(Span<short> genes)
    {
        genes[^1] = (short)Math.Max(genes[^1], ReviewsUntil(trigger.FirstReview + rules.ShortestDays - 1));
        for (var tier = 0; tier < tiers; tier++)
        {
            var own = genes.Slice(tier * width, width);
            var lowest = tier == 0 ? 0 : genes[(tier - 1) * width + Enter] + 1;
            own[Enter] = (short)Math.Clamp(own[Enter], lowest, Highest - (tiers - 1 - tier));
            own[Leave] = Math.Min(own[Leave], own[Enter]);
            for (var gene = FirstLever; gene < width && tier > 0; gene++) own[gene] = Math.Min(own[gene], genes[(tier - 1) * width + gene]);
        }
    }

    public void InventTiming(Span<short> genes, ref RandomStream draws)
    {
        var enter = draws.Chance(0.5) ? 0 : draws.Below(1 + Highest / 2);
        genes[^1] = (short)(draws.Chance(0.5) ? MostReviews : draws.Below(MostReviews));
        for (var start = 0; start < tiers * width; start += width)
        {
            genes[start + Enter] = (short)enter;
            genes[start + Leave] = (short)(draws.Chance(0.2) ? 0 : enter - draws.Below(4));
            enter += 1 + draws.Below(1 + Highest / tiers);
        }
    }

    /// <summary>Changes two neighbouring tiers together.</summary>
    public void VaryTogether(Span<short> genes, int tier, ref RandomStream draws)
    {
        var lower = genes.Slice(tier * width, width);
        var upper = genes.Slice((tier + 1) * width, width);
        var gene = draws.Below(width);
        var step = (short)(2 * draws.Below(2) - 1);
        switch (draws.Below(8))
        {
            case < 4:
                lower[gene] += step;
                upper[gene] += step;
                break;
            case < 6: upper[gene] = lower[gene]; break;
            default: lower[gene] = upper[gene]; break;
        }
    }

    public void Decode(ReadOnlySpan<short> genes, int count, PolicyBatch batch)
    {
        for (var tier = 0; tier < tiers; tier++)
        {
            for (var i = 0; i < count; i++)
            {
                var own = genes.Slice(i * (tiers * width + 1), tiers * width + 1);
                batch.Ladders!.Enters(tier)[i] = rules.Thresholds[own[tier * width + Enter]];
                batch.Ladders.Leaves(tier)[i] = rules.Thresholds[own[tier * width + Leave]];
                batch.LastDays(tier)[i] = LastDayOf(own);
            }
        }
    }

    public Ladder ToLadder(short[] genes, IEnumerable<Phase> measures) => new(trigger with { LastDay = LastDayOf(genes) },
    [
        .. measures.Select((phase, tier) => new Tier(
            rules.Thresholds[genes[tier * width + Enter]],
            rules.Thresholds[genes[tier * width + Leave]],
            rules.ShortestDays,
            [phase with { FirstDay = trigger.FirstDay, LastDay = LastDayOf(genes) }])),
    ]);

    /// <summary>The same ladder without one of its tiers. Those below move up, and the lowest is left with no rule.</summary>
    public short[] Without(short[] genes, int tier, IEnumerable<Lever> levers)
    {
        short[] empty = [0, 0, .. levers.Select(lever => (short)lever.Lightest)];
        return [.. empty, .. genes[..(tier * width)], .. genes[((tier + 1) * width)..]];
    }

    /// <summary>Ladders to begin a search with: each has the rules of one calendar of a front, or rises to those of a stricter one.</summary>
    /// <param name="calendars">Of one phase, from the cheapest on.</param>
    public IEnumerable<short[]> Resembling(IReadOnlyList<short[]> calendars, RandomKey seed)
    {
        const int Each = 12, Reach = 6;
        for (var number = 0; number < Each * calendars.Count; number++)
        {
            var draws = seed.For(number).Stream();
            var (row, variant) = Math.DivRem(number, Each);
            var stricter = Math.Min(calendars.Count - 1, row + (variant == 0 ? 0 : draws.Below(Reach)));
            short[] genes = [.. Enumerable.Range(0, tiers).SelectMany(tier => calendars[tier == 0 ? row : stricter]), 0];
            InventTiming(genes, ref draws);
            if (variant == 0) genes[Enter] = genes[Leave] = 0;
            if (variant < Each / 2) genes[^1] = (short)ReviewsUntil(calendars[row][LastDay]);
            yield return genes;
        }
    }

    private int ReviewsUntil(int day) => Math.Clamp((day - trigger.FirstReview) / trigger.ReviewDays + 1, 1, MostReviews);

    private int LastDayOf(ReadOnlySpan<short> genes) => Math.Min(trigger.LastDay, trigger.FirstReview + genes[^1] * trigger.ReviewDays - 1);
}
