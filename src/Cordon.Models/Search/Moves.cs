using Cordon.Models.Numerics;
using static Cordon.Models.Search.PolicySpace;

namespace Cordon.Models.Search;

/// <summary>The ways to make a policy from those on the front. The caller repairs the result.</summary>
internal sealed class Moves(PolicySpace space)
{
    // Tuned on the case front-targeted.
    private const double AnotherChange = 0.3, TimingOnly = 0.2;

    private readonly int[] tops = [.. space.Levers.Select(lever => lever.Lightest)];
    private readonly int phases = space.Phases, width = space.PhaseGenes, farthestShift = space.Ladder?.Highest ?? space.Days / 3;

    /// <summary>A policy from anywhere in the space, with light and strict ones as likely as middling ones.</summary>
    public void Invent(Span<short> genes, ref RandomStream draws)
    {
        Span<short> days = stackalloc short[2 * phases];
        foreach (ref var day in days) day = (short)(space.Rules.EarliestDay + draws.Below(space.Days - space.Rules.EarliestDay));
        days.Sort();
        if (draws.Chance(0.5)) days[0] = 0;
        if (draws.Chance(0.3)) days[^1] = (short)space.Days;
        for (var phase = 0; phase < phases; phase++)
        {
            var own = genes.Slice(phase * width, width);
            var strictness = draws.Uniform();
            for (var lever = 0; lever < tops.Length; lever++)
                own[FirstLever + lever] = (short)(draws.Chance(strictness) ? AnyLevel(lever, ref draws) : tops[lever]);
            (own[FirstDay], own[LastDay]) = (phase > 0 && draws.Chance(0.5) ? (short)0 : days[2 * phase], days[2 * phase + 1]);
        }
        space.Ladder?.InventTiming(genes, ref draws);
    }

    /// <summary>One or more small changes; <paramref name="mate"/> is another policy of the front.</summary>
    public void Vary(Span<short> genes, ReadOnlySpan<short> mate, ref RandomStream draws)
    {
        do
        {
            var phase = phases > 1 ? draws.Below(phases) : 0;
            var own = genes.Slice(phase * width, width);
            var levels = own[FirstLever..];
            var (first, end) = (tops.Length > 0 && !draws.Chance(TimingOnly) ? 0 : 12, phases > 1 ? 25 : 20);
            switch (first + draws.Below(end - first))
            {
                case < 6: Nudge(levels, Sign(ref draws), ref draws); break;
                case < 9: Trade(levels, ref draws); break;
                case < 11: Redraw(levels, ref draws); break;
                case < 12: SetAlike(levels, ref draws); break;
                case < 14 when space.Ladder is not null: genes[^1] += Shift(ref draws); break;
                case < 15: own[LastDay] += Shift(ref draws); break;
                case < 17: own[FirstDay] += Shift(ref draws); break;
                case < 18: Slide(ref own[FirstDay], ref own[LastDay], Shift(ref draws)); break;
                case < 20: Borrow(genes, mate, ref draws); break;
                case var _ when space.Ladder is { } ladder: ladder.VaryTogether(genes, draws.Below(phases - 1), ref draws); break;
                default: Rephase(genes, draws.Below(phases - 1), ref draws); break;
            }
        }
        while (draws.Chance(AnotherChange));
    }

    // Fronts lean on the bounds, so closed and open are drawn more often than any level between.
    private int AnyLevel(int lever, ref RandomStream draws) => draws.Below(4) switch { 0 => 0, 1 => tops[lever], _ => draws.Below(tops[lever] + 1) };

    private void Redraw(Span<short> levels, ref RandomStream draws)
    {
        var lever = draws.Below(tops.Length);
        levels[lever] = (short)AnyLevel(lever, ref draws);
    }

    // Turns back at a bound, where the move would otherwise change nothing.
    private void Nudge(Span<short> levels, int sign, ref RandomStream draws)
    {
        var lever = draws.Below(tops.Length);
        var change = sign * (draws.Chance(0.7) ? 1 : 1 + draws.Below(1 + tops[lever] / 4));
        levels[lever] += (short)((sign > 0 ? levels[lever] >= tops[lever] : levels[lever] <= 0) ? -change : change);
    }

    private void Trade(Span<short> levels, ref RandomStream draws)
    {
        Nudge(levels, +1, ref draws);
        Nudge(levels, -1, ref draws);
    }

    // One level for a whole activity or a whole group.
    private void SetAlike(Span<short> levels, ref RandomStream draws)
    {
        var chosen = draws.Below(tops.Length);
        var (model, level, byActivity) = (space.Levers[chosen], AnyLevel(chosen, ref draws), draws.Chance(0.5));
        for (var lever = 0; lever < tops.Length; lever++)
        {
            var other = space.Levers[lever];
            if (other.Kind == model.Kind && other.Dial == model.Dial
                && (byActivity || other.Groups is [] ? other.Activity == model.Activity : other.Groups[0] == model.Groups[0]))
            {
                levels[lever] = (short)(level * tops[lever] / tops[chosen]);
            }
        }
    }

    // Changes two neighbouring phases together, which no move on one of them could do without passing through worse policies.
    private void Rephase(Span<short> genes, int phase, ref RandomStream draws)
    {
        Span<short> early = genes.Slice(phase * width, width), late = genes.Slice((phase + 1) * width, width);
        switch (draws.Below(8))
        {
            case < 4: Slide(ref early[LastDay], ref late[FirstDay], Shift(ref draws)); break;
            case 4: late[FirstDay] = (short)(early[LastDay] + 1); break;
            case 5: early[FirstLever..].CopyTo(late[FirstLever..]); break;
            case 6: late[FirstLever..].CopyTo(early[FirstLever..]); break;
            default:
                // One phase is cut in two, and the other goes.
                if (draws.Chance(0.5)) early.CopyTo(late);
                else late.CopyTo(early);
                early[LastDay] = (short)(early[FirstDay] + draws.Below(Math.Max(1, late[LastDay] - early[FirstDay])));
                break;
        }
    }

    // In days, or in steps among a ladder's thresholds.
    private short Shift(ref RandomStream draws) =>
        (short)(Sign(ref draws) * (1 + draws.Below(draws.Below(8) switch { < 4 => 1, < 7 => 4, _ => 1 + farthestShift })));

    private static void Slide(ref short one, ref short other, short days) => (one, other) = ((short)(one + days), (short)(other + days));

    private static void Borrow(Span<short> genes, ReadOnlySpan<short> mate, ref RandomStream draws)
    {
        for (var gene = 0; gene < genes.Length; gene++)
        {
            if (genes[gene] != mate[gene] && draws.Chance(0.5)) genes[gene] = mate[gene];
        }
    }

    private static int Sign(ref RandomStream draws) => 2 * draws.Below(2) - 1;
}
