namespace Cordon.Models.Search;

/// <summary>The rules of a policy, and the policies that differ from it by one step. A rule is one value for one activity or dial.</summary>
internal sealed class Simplifications(PolicySpace space)
{
    private static readonly int[] DayShifts = [-28, -7, -1, 1, 7, 28], ThresholdShifts = [-100, -3, -1, 1, 3];

    // By lever, the levels that a regulation would name, rising. The lightest is among them.
    private readonly int[][] round = Array.ConvertAll(space.Levers, RoundLevelsOf);

    /// <summary>Each rule, as the positions of the genes that share it. What a tier keeps of the one below is no rule of its own.</summary>
    public IEnumerable<int[]> RulesOf(short[] genes) => Positions().Where(gene => genes[gene] < LevelBelow(genes, gene))
        .GroupBy(gene => (SubjectOf(gene), ValueAt(genes, gene))).Select(rule => rule.ToArray());

    /// <summary>The tiers that differ from the one below or lie above one that does, and so must be explained.</summary>
    public int TiersOf(short[] genes) => space.Ladder is null ? 0
        : space.Phases - RulesOf(genes).Select(rule => rule[0] / space.PhaseGenes).Append(space.Phases).Min();

    /// <summary>With each lever at its nearest round level.</summary>
    public short[] Rounded(short[] genes) => Positions().Aggregate(genes, (sum, gene) => With(sum, [gene], ValueAt(genes, gene)));

    public IEnumerable<short[]> NeighboursOf(short[] genes)
    {
        var subjects = Positions().ToLookup(SubjectOf);
        var singles = Positions().Select(gene => new[] { gene });
        foreach (var alike in RulesOf(genes).Concat(singles).Concat(subjects.Select(subject => subject.ToArray())))
        {
            var (lever, levels) = (LeverAt(alike[0]), round[LeverOf(alike[0])]);
            var now = Array.IndexOf(levels, genes[alike[0]]);
            var steps = ((int[])[0, now - 1, now + 1, levels.Length - 1])
                .Select(step => lever.Values[levels[Math.Clamp(step, 0, levels.Length - 1)]]);
            var ofOthers = subjects[SubjectOf(alike[0])].Select(gene => ValueAt(genes, gene));
            foreach (var value in steps.Union(ofOthers)) yield return With(genes, [.. alike.SelectMany(gene => Inheriting(genes, gene))], value);
        }
        for (var tier = 0; tier < space.Phases && space.Ladder is { } ladder; tier++)
            yield return Repaired(ladder.Without(genes, tier, space.Levers));

        foreach (var (gene, shift) in Enumerable.Range(0, space.Genes).Except(Positions())
            .SelectMany(gene => (space.Ladder is null ? DayShifts : ThresholdShifts).Select(shift => (gene, shift))))
        {
            short[] shifted = [.. genes];
            shifted[gene] += (short)shift;
            yield return Repaired(shifted);
        }
    }

    private static int[] RoundLevelsOf(Lever lever)
    {
        int[] all = [.. Enumerable.Range(0, lever.Values.Length)];
        var tenths = Array.FindAll(all, level => level == lever.Lightest || IsWhole(10 * lever.Values[level]));
        return lever.Kind == LeverKind.Attendance && all.Length > 11 && tenths.Length > 2 ? tenths : all;

        static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-9;
    }

    private short[] Repaired(short[] genes)
    {
        space.Repair(genes);
        return genes;
    }

    private int LevelBelow(short[] genes, int gene) =>
        space.Ladder is not null && gene >= space.PhaseGenes ? genes[gene - space.PhaseGenes] : LeverAt(gene).Lightest;

    // A gene, and those of the higher tiers that only keep its level.
    private IEnumerable<int> Inheriting(short[] genes, int gene)
    {
        yield return gene;
        for (var above = gene + space.PhaseGenes; space.Ladder is not null && above < genes.Length; above += space.PhaseGenes)
        {
            if (genes[above] == genes[gene]) yield return above;
        }
    }

    private IEnumerable<int> Positions() => Enumerable.Range(0, space.Genes).Where(gene => LeverOf(gene) >= 0);

    private int LeverOf(int gene) => gene % space.PhaseGenes - PolicySpace.FirstLever;

    private Lever LeverAt(int gene) => space.Levers[LeverOf(gene)];

    private (int Phase, int Activity, int? Dial) SubjectOf(int gene) => (gene / space.PhaseGenes, LeverAt(gene).Activity, LeverAt(gene).Dial?.Index);

    private double ValueAt(short[] genes, int gene) => LeverAt(gene).Values[genes[gene]];

    private short[] With(short[] genes, int[] changed, double value)
    {
        short[] copy = [.. genes];
        foreach (var gene in changed) copy[gene] = (short)round[LeverOf(gene)].MinBy(level => Math.Abs(LeverAt(gene).Values[level] - value));
        return Repaired(copy);
    }
}
