using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>A way to make and try the next policies.</summary>
internal interface IExplorer
{
    /// <summary>How many policies the next round has. It must depend on nothing else, or a resumed search would go another way.</summary>
    int RoundSize(long done);

    /// <summary>Tries so many policies and offers them to the state, which is left as it was if the round is interrupted.</summary>
    void Explore(SearchState state, int count);
}

/// <summary>Drives a search on exact scores, round by round, until one of its limits.</summary>
internal sealed class FrontSearch(PolicySpace space, Goal goal, Func<IGeneScorer> createScorer, RandomKey seed, BatchRunner runner)
{
    /// <summary>A front of three objectives grows without end, so beyond this size it is thinned to half.</summary>
    public const int MostOfThree = 20_000;

    // Caps to which no policy has come nearer in so many evaluations are taken to be out of reach.
    private const long CapPatience = 100_000;

    /// <summary>The published search, in place of the default.</summary>
    public VnsRules? Vns { get; init; }

    /// <summary>Policies to begin with, beside the two ends of the space.</summary>
    public IReadOnlyList<Candidate> Known { get; init; } = [];

    public SearchMemory Memory { get; init; } = new();

    /// <summary>Under which the memory keeps this search.</summary>
    public string Name { get; init; } = "";

    /// <summary>The share of the study's evaluations that this search has, where another follows it.</summary>
    public double ShareOfBudget { get; init; } = 1;

    /// <param name="progress">Told the share done after each round.</param>
    public SearchResult Run(Limits limits, Action<double>? progress = null)
    {
        var whole = Vns is null && space.Size <= limits.Evaluations;
        var (total, name, state) = (whole ? (long)space.Size : limits.Evaluations, whole ? $"{Name}, whole" : Name, new SearchState(goal));
        if (Memory.Recall(name) is { } earlier) state.Load(earlier);
        var resumed = state.Done;
        if (resumed == 0) Begin(state, whole);
        Memory.Keep(name, () => Saved(state));
        IExplorer explorer = Vns is null
            ? new LocalSearch(space, goal, createScorer, seed, runner) { Enumerates = whole }
            : new NeighbourhoodSearch(space, goal, createScorer(), seed, Vns);

        var stop = whole ? Stop.Exhausted : Stop.Budget;
        while (state.Done < total)
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            var hopeless = state.Archive.Count == 0 && state.Done - state.NearestAt > CapPatience;
            var early = !whole && (hopeless || state.Convergence.HasStalled(limits)) ? Stop.Stalled
                : state.Done > resumed && limits.TimeIsUp?.Invoke() == true ? Stop.TimeLimit
                : (Stop?)null;
            stop = early ?? stop;
            if (early is not null) break;

            // A larger budget must not go on from a round that this one cuts short.
            var size = explorer.RoundSize(state.Done);
            if (state.Done + size > total && Saved(state) is var before) Memory.Keep(name, () => before);
            explorer.Explore(state, (int)Math.Min(size, total - state.Done));
            if (!whole && goal.Objectives > 2 && state.Archive.Count > MostOfThree)
                state.Archive.Restore(FrontShape.Thinned(state.Archive.Front, goal.Objectives, MostOfThree / 2));
            if (state.Convergence.IsDue(state.Done)) state.Convergence.Marks.Add((state.Done, Hypervolume.Of(state.Archive.Front, state.Reference)));
            Memory.Pause();
            progress?.Invoke((double)state.Done / total);
        }

        var curve = state.Convergence.EndingAt(state.Done, Hypervolume.Of(state.Archive.Front, state.Reference));
        return new SearchResult(state.Archive.Front, state.Done, stop, state.Reference, curve)
        {
            Resumed = resumed,
            Removed = state.Removed.Scores,
            Considered = state.Considered.Scores,
            Nearest = state.Archive.Count == 0 ? state.Nearest : null,
        };
    }

    private MemoryPart Saved(SearchState state) => state.Save() with { LeastBudget = (long)(state.Done / ShareOfBudget) };

    // The two ends place the reference point. An enumeration meets them again in their turn.
    private void Begin(SearchState state, bool whole)
    {
        var scorer = createScorer();
        Candidate[] ends = [End(strict: false), End(strict: true)];
        state.Reference = goal.ReferenceFrom(ends[0].Scores, ends[1].Scores);
        if (whole) return;
        foreach (var end in ends) state.Offer(end with { Number = state.Done++ });
        foreach (var known in Known) state.Offer(known with { Number = state.Done });

        Candidate End(bool strict)
        {
            var end = new Candidate(new short[space.Genes], new double[goal.Width]);
            space.End(strict, end.Genes);
            scorer.Score(end.Genes, end.Scores);
            return end;
        }
    }
}
