using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>The ways to make a policy from those on the front. The caller repairs the result.</summary>
internal sealed class Moves(PolicySpace space)
{
    private const int FirstLever = PolicySpace.FirstLever;

    private readonly int levers = space.Levers.Length, steps = space.Rules.Steps;

    /// <summary>A policy from anywhere in the space, with light and strict ones as likely as middling ones.</summary>
    public void Invent(Span<short> genes, ref RandomStream draws)
    {
        var strictness = draws.Uniform();
        foreach (ref var level in genes[FirstLever..]) level = (short)(draws.Chance(strictness) ? AnyLevel(ref draws) : steps);
        genes[PolicySpace.FirstDay] = (short)(draws.Chance(0.5) ? 0 : draws.Below(space.Days));
        genes[PolicySpace.LastDay] = (short)(draws.Chance(0.3) ? space.Days : draws.Below(space.Days));
    }

    /// <summary>One or more small changes; <paramref name="mate"/> is another policy of the front.</summary>
    public void Vary(Span<short> genes, ReadOnlySpan<short> mate, ref RandomStream draws)
    {
        do
        {
            switch (draws.Below(20))
            {
                case < 6: Nudge(ref genes[FirstLever + draws.Below(levers)], Sign(ref draws), ref draws); break;
                case < 9: Trade(genes, ref draws); break;
                case < 11: genes[FirstLever + draws.Below(levers)] = (short)AnyLevel(ref draws); break;
                case < 12: SetAlike(genes, ref draws); break;
                case < 15: genes[PolicySpace.LastDay] += Shift(ref draws); break;
                case < 17: genes[PolicySpace.FirstDay] += Shift(ref draws); break;
                case < 18: Slide(genes, Shift(ref draws)); break;
                default: Borrow(genes, mate, ref draws); break;
            }
        }
        while (draws.Chance(0.55));
    }

    // Fronts lean on the bounds, so closed and open are drawn more often than any level between.
    private int AnyLevel(ref RandomStream draws) => draws.Below(4) switch { 0 => 0, 1 => steps, _ => draws.Below(steps + 1) };

    // Turns back at a bound, where the move would otherwise change nothing.
    private void Nudge(ref short level, int sign, ref RandomStream draws)
    {
        var change = sign * (draws.Chance(0.7) ? 1 : 1 + draws.Below(1 + steps / 4));
        level += (short)((sign > 0 ? level >= steps : level <= 0) ? -change : change);
    }

    private void Trade(Span<short> genes, ref RandomStream draws)
    {
        Nudge(ref genes[FirstLever + draws.Below(levers)], +1, ref draws);
        Nudge(ref genes[FirstLever + draws.Below(levers)], -1, ref draws);
    }

    // One level for a whole activity or a whole group.
    private void SetAlike(Span<short> genes, ref RandomStream draws)
    {
        var (model, level, byActivity) = (space.Levers[draws.Below(levers)], (short)AnyLevel(ref draws), draws.Chance(0.5));
        for (var lever = 0; lever < levers; lever++)
        {
            var other = space.Levers[lever];
            if (byActivity ? other.Activity == model.Activity : other.Groups[0] == model.Groups[0]) genes[FirstLever + lever] = level;
        }
    }

    private short Shift(ref RandomStream draws) =>
        (short)(Sign(ref draws) * (1 + draws.Below(draws.Below(8) switch { < 4 => 1, < 7 => 4, _ => 1 + space.Days / 3 })));

    private static void Slide(Span<short> genes, short days)
    {
        genes[PolicySpace.FirstDay] += days;
        genes[PolicySpace.LastDay] += days;
    }

    private static void Borrow(Span<short> genes, ReadOnlySpan<short> mate, ref RandomStream draws)
    {
        for (var gene = 0; gene < genes.Length; gene++)
        {
            if (genes[gene] != mate[gene] && draws.Chance(0.5)) genes[gene] = mate[gene];
        }
    }

    private static int Sign(ref RandomStream draws) => 2 * draws.Below(2) - 1;
}
