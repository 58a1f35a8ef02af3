using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Search;

/// <summary>
/// The policies that the rules allow. A policy is written as genes: for each phase its first day, its last day, and each lever's level.
/// With a trigger the phases are tiers; see <see cref="LadderGenes"/>.
/// </summary>
internal sealed class PolicySpace
{
    public const int FirstDay = 0, LastDay = 1, FirstLever = 2;

    private readonly int activities, groups;
    private readonly Lever[] settled;
    private readonly short[] lightest, tops;

    public PolicySpace(Population population, Groups groups, int days, SpaceRules rules)
    {
        (activities, this.groups, Days, Rules) = (population.Activities.Count, groups.Count, days, rules);
        var all = Lever.All(population, groups, rules);
        (Levers, settled) = (Array.FindAll(all, lever => lever.Lightest > 0), Array.FindAll(all, lever => lever.Lightest == 0));
        if (all.All(lever => lever.Cells.Length > 0 && lever.Thetas.All(levels => levels.All(theta => theta == 1))))
            throw new InputException(null, "no policy of this space restricts anything", "Name activities or scenarios, or widen the bounds");
        lightest = [.. Levers.Select(lever => (short)lever.Lightest)];
        (PhaseGenes, Phases) = (FirstLever + Levers.Length, rules.Phases);
        Ladder = rules.Trigger is null ? null : new LadderGenes(rules, PhaseGenes);
        var latest = (short)(Ladder?.Highest ?? days);
        tops = [.. Enumerable.Range(0, Phases).SelectMany(_ => (short[])[latest, latest, .. lightest])];
        if (Ladder is not null) tops = [.. tops, (short)Ladder.MostReviews];
    }

    public SpaceRules Rules { get; }

    /// <summary>Null for calendars.</summary>
    public LadderGenes? Ladder { get; }

    public int Days { get; }

    public int Phases { get; }

    public int Groups => groups;

    /// <summary>Those that leave a choice.</summary>
    public Lever[] Levers { get; }

    public int PhaseGenes { get; }

    public int Genes => tops.Length;

    /// <summary>How many policies there are; it may be far beyond any integer type. Ladders are not counted.</summary>
    public double Size => Ladder is not null
        ? double.PositiveInfinity
        : Timings(2 * Phases, Slack) * Math.Pow(Levers.Aggregate(1.0, (count, lever) => count * lever.Values.Length), Phases);

    // The days that are left when each phase has its least length.
    private int Slack => Days - Rules.EarliestDay - Phases * Rules.ShortestDays;

    public PolicyBatch CreateBatch(int capacity)
    {
        var batch = new PolicyBatch(capacity, Phases, activities, groups);
        if (Rules.Trigger is { } trigger) batch.Follow(trigger, Rules.ShortestDays);
        foreach (var (phase, lever) in Enumerable.Range(0, Phases).SelectMany(phase => settled.Select(lever => (phase, lever))))
        {
            foreach (var (cell, thetas) in lever.Cells.Zip(lever.Thetas)) batch.Theta(phase, cell).Fill(thetas[0]);
            if (lever.Dial is { } dial) batch.Setting(phase, dial).Fill(lever.Values[0]);
        }

        return batch;
    }

    /// <summary>One end of the space: the lightest levels for the shortest time, or the strictest for the longest.</summary>
    public void End(bool strict, Span<short> genes)
    {
        genes.Clear();
        if (strict && Ladder is not null) genes[^1] = tops[^1];
        for (var start = 0; start < Phases * PhaseGenes; start += PhaseGenes)
        {
            if (!strict) lightest.CopyTo(genes[(start + FirstLever)..]);
            else if (Ladder is null) genes[start + LastDay] = (short)Days;
        }

        Repair(genes);
    }

    /// <summary>Writes policy number <paramref name="number"/> of all, in an order that begins with the lightest.</summary>
    public void Enumerate(long number, Span<short> genes)
    {
        for (var start = 0; start < Genes; start += PhaseGenes)
        {
            for (var lever = 0; lever < lightest.Length; number /= lightest[lever++] + 1)
                genes[start + FirstLever + lever] = (short)(lightest[lever] - number % (lightest[lever] + 1));
        }

        // Each first and last day has used up some of the slack, and none less than the day before it.
        for (int mark = 0, used = 0; mark < 2 * Phases; mark++)
        {
            for (; (long)Timings(2 * Phases - mark - 1, Slack - used) is var later && number >= later; used++) number -= later;
            genes[mark / 2 * PhaseGenes + mark % 2] = (short)(Rules.EarliestDay + used + (mark + 1) / 2 * Rules.ShortestDays - mark % 2);
        }
    }

    /// <summary>Moves genes that left the space to a policy near them.</summary>
    public void Repair(Span<short> genes)
    {
        var (free, shortest) = (Rules.EarliestDay, Rules.ShortestDays);
        Genome.Clamp(genes, tops);
        Ladder?.Repair(genes);
        for (var phase = 0; phase < Phases && Ladder is null; phase++)
        {
            var own = genes.Slice(phase * PhaseGenes, PhaseGenes);
            var end = Days - (Phases - 1 - phase) * shortest;
            own[FirstDay] = (short)Math.Clamp(own[FirstDay], free, end - shortest);
            own[LastDay] = (short)Math.Clamp(own[LastDay], own[FirstDay] + shortest - 1, end - 1);
            free = own[LastDay] + 1;
        }
    }

    /// <summary>Fills a batch from the genes of its policies, one after another.</summary>
    public void Decode(ReadOnlySpan<short> genes, PolicyBatch batch)
    {
        var (count, width) = (batch.Count = genes.Length / Genes, Genes);
        Ladder?.Decode(genes, count, batch);
        for (var phase = 0; phase < Phases; phase++)
        {
            var own = genes[(phase * PhaseGenes)..];
            Span<double> firsts = batch.FirstDays(phase), lasts = batch.LastDays(phase);
            for (var i = 0; i < count && Ladder is null; i++) (firsts[i], lasts[i]) = (own[i * width + FirstDay], own[i * width + LastDay]);
            for (var lever = 0; lever < Levers.Length; lever++)
            {
                var levels = own[(FirstLever + lever)..];
                for (var cell = 0; cell < Levers[lever].Cells.Length; cell++)
                    LookUp(levels, Levers[lever].Thetas[cell], batch.Theta(phase, Levers[lever].Cells[cell])[..count]);
                if (Levers[lever].Dial is { } dial) LookUp(levels, Levers[lever].Values, batch.Setting(phase, dial)[..count]);
            }
        }

        void LookUp(ReadOnlySpan<short> levels, double[] values, Span<double> target)
        {
            for (int i = 0, gene = 0, step = width; i < target.Length; i++, gene += step) target[i] = values[levels[gene]];
        }
    }

    /// <summary>Each lever's level in one phase, also of those that leave no choice.</summary>
    public IEnumerable<(Lever Lever, int Level)> Levels(short[] genes, int phase) =>
        Levers.Select((lever, i) => (lever, (int)genes[phase * PhaseGenes + FirstLever + i])).Concat(settled.Select(lever => (lever, 0)));

    public Policy ToPolicy(short[] genes, string name) =>
        Ladder is null ? new(name, PhasesOf(genes)) : new(name, Ladder.ToLadder(genes, PhasesOf(genes)));

    private IEnumerable<Phase> PhasesOf(short[] genes) => Enumerable.Range(0, Phases).Select(phase =>
    {
        var theta = new double[activities * groups];
        Array.Fill(theta, 1);
        foreach (var (lever, level) in Levels(genes, phase))
        {
            for (var cell = 0; cell < lever.Cells.Length; cell++) theta[lever.Cells[cell]] = lever.Thetas[cell][level];
        }

        var attendance = new Attendance(activities, groups, (activity, group) => theta[activity * groups + group]);
        var made = new Phase(genes[phase * PhaseGenes + FirstDay], genes[phase * PhaseGenes + LastDay], attendance);
        foreach (var (lever, level) in Levels(genes, phase))
        {
            if (lever.Dial is { } dial) made = dial.Set(made, lever.Values[level]);
        }

        return made;
    });

    // The ways to give so many marks values from 0 to the slack that never fall.
    private static double Timings(int marks, int slack)
    {
        var ways = 1.0;
        for (var mark = 1; mark <= marks; mark++) ways = ways * (slack + mark) / mark;
        return ways;
    }
}
