using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Search;

/// <summary>What the search may vary.</summary>
/// <param name="Activities">The numbers of the activities that may be restricted.</param>
/// <param name="Steps">θ is a multiple of one over this.</param>
internal sealed record SpaceRules(IReadOnlyList<int> Activities, bool Targeted, int Steps, int EarliestDay, int ShortestDays);

/// <summary>One θ that the search sets: an activity, for one group or for all who take part in it.</summary>
internal sealed record Lever(int Activity, int[] Groups);

/// <summary>
/// The one-phase policies that the rules allow. A policy is written as genes: its first day, its last day,
/// and each lever's θ in steps.
/// </summary>
internal sealed class PolicySpace
{
    public const int FirstDay = 0;
    public const int LastDay = 1;
    public const int FirstLever = 2;

    private readonly int activities, groups;

    public PolicySpace(Population population, Groups groups, int days, SpaceRules rules)
    {
        (activities, this.groups, Days, Rules) = (population.Activities.Count, groups.Count, days, rules);

        // A group that never takes part has no lever: its θ would change nothing, and advice to bar it would be noise.
        var hours = TimeUse.Hours(population, groups);
        var all = Enumerable.Range(0, groups.Count).ToArray();
        Levers =
        [
            .. rules.Activities.SelectMany(activity => rules.Targeted
                ? all.Where(group => hours[activity, group] > 0).Select(group => new Lever(activity, [group]))
                : all.Any(group => hours[activity, group] > 0) ? [new Lever(activity, all)] : []),
        ];
        if (Levers.Length == 0) throw new InputException(null, "nobody spends time in the activities to search", "Name others");
    }

    public SpaceRules Rules { get; }

    public int Days { get; }

    public Lever[] Levers { get; }

    public int Genes => FirstLever + Levers.Length;

    /// <summary>How many policies there are; it may be far beyond any integer type.</summary>
    public double Size => Starts * (Starts + 1.0) / 2 * Math.Pow(Rules.Steps + 1, Levers.Length);

    private int Starts => Days - Rules.ShortestDays - Rules.EarliestDay + 1;

    public PolicyBatch CreateBatch(int capacity) => new(capacity, 1, activities, groups);

    /// <summary>Writes policy number <paramref name="number"/> of all, in an order that begins with no restriction.</summary>
    public void Enumerate(long number, Span<short> genes)
    {
        for (var gene = FirstLever; gene < genes.Length; gene++, number /= Rules.Steps + 1)
            genes[gene] = (short)(Rules.Steps - number % (Rules.Steps + 1));
        var start = 0;
        for (; number >= Starts - start; start++) number -= Starts - start;
        genes[FirstDay] = (short)(Rules.EarliestDay + start);
        genes[LastDay] = (short)(genes[FirstDay] + Rules.ShortestDays - 1 + number);
    }

    /// <summary>Moves genes that left the space to its nearest policy.</summary>
    public void Repair(Span<short> genes)
    {
        genes[FirstDay] = (short)Math.Clamp(genes[FirstDay], Rules.EarliestDay, Days - Rules.ShortestDays);
        genes[LastDay] = (short)Math.Clamp(genes[LastDay], genes[FirstDay] + Rules.ShortestDays - 1, Days - 1);
        foreach (ref var level in genes[FirstLever..]) level = (short)Math.Clamp((int)level, 0, Rules.Steps);
    }

    public void Decode(ReadOnlySpan<short> genes, PolicyBatch batch, int index)
    {
        (batch.FirstDays(0)[index], batch.LastDays(0)[index]) = (genes[FirstDay], genes[LastDay]);
        for (var lever = 0; lever < Levers.Length; lever++)
        {
            var theta = (double)genes[FirstLever + lever] / Rules.Steps;
            foreach (var group in Levers[lever].Groups) batch.Theta(0, Levers[lever].Activity * groups + group)[index] = theta;
        }
    }

    public Policy ToPolicy(ReadOnlySpan<short> genes, string name)
    {
        var batch = CreateBatch(1);
        Decode(genes, batch, 0);
        return batch.ToPolicy(0, name);
    }
}
