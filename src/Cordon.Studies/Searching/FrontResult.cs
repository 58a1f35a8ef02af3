using Cordon.Models.Search;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Searching;

/// <summary>The front of one policy space: the best of what its seeds found.</summary>
internal sealed class Front(PolicySpace space, int objectives, IReadOnlyList<SearchResult> seeds)
{
    public PolicySpace Space { get; } = space;

    public IReadOnlyList<SearchResult> Seeds { get; } = seeds;

    /// <summary>By the first objective rising; empty if no policy met the caps.</summary>
    public IReadOnlyList<Candidate> Policies { get; } =
        seeds is [var only] ? only.Front : ParetoArchive.Best(objectives, seeds.SelectMany(seed => seed.Front));

    public string Label => LabelOf(Space);

    public double[] Reference => Seeds[0].Reference;

    public double Hypervolume => Models.Search.Hypervolume.Of(Policies, Reference);

    public int Knee => FrontShape.Knee(Policies, objectives);

    /// <summary>The least share of the front's hypervolume that a seed reached alone.</summary>
    public double Agreement => Seeds.Min(ShareOf);

    public static string LabelOf(PolicySpace space) => $"{(space.Rules.Targeted ? "targeted" : "uniform")}, day {space.Rules.EarliestDay}";

    /// <summary>What tables call the policy in this row, counted here from 0 and there from 1.</summary>
    public static string PolicyName(int row) => $"front-{row + 1}";

    public double ShareOf(SearchResult seed) => Hypervolume is > 0 and var all ? Models.Search.Hypervolume.Of(seed.Front, Reference) / all : 1;
}

/// <summary>All that a study's search found.</summary>
/// <param name="Main">The front of front.csv, which is one of <paramref name="Fronts"/>.</param>
/// <param name="Seconds">The wall time of the searches.</param>
internal sealed record FrontResult(SearchSection Search, Front Main, IReadOnlyList<Front> Fronts, double Seconds)
{
    public IReadOnlyList<string> Objectives => Search.Objectives;

    /// <summary>The name and scores of the policy to find alternatives to.</summary>
    public (string Name, Candidate Figures)? Applied { get; init; }

    public AgentCheck? Check { get; init; }

    /// <summary>Null if the groups were not tuned.</summary>
    public TuningResult? Tuning { get; init; }

    public Shortlist? Shortlist { get; init; }

    /// <summary>The best calendars of one phase; null unless the main front's policies have tiers.</summary>
    public Front? Calendars { get; init; }

    /// <summary>Those that each score is a mean over; null without uncertainty.</summary>
    public int? Draws { get; init; }

    /// <summary>The policies that were scored by a screen, in place of a run.</summary>
    public long Screened { get; init; }

    public long Evaluations => Fronts.Sum(front => front.Seeds.Sum(seed => seed.Evaluations));

    public long Resumed => Fronts.Sum(front => front.Seeds.Sum(seed => seed.Resumed));

    /// <summary>Whether the main front is exact.</summary>
    public bool Exhaustive => !Search.Model.IsRandom && Main.Seeds[0].Stop == Stop.Exhausted;

    /// <summary>Why the main front's search ended, or the time limit if that cut any search short.</summary>
    public Stop Stop => Fronts.Any(front => front.Seeds.Any(seed => seed.Stop == Stop.TimeLimit)) ? Stop.TimeLimit : Main.Seeds[0].Stop;
}
