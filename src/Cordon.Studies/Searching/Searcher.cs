using System.Diagnostics;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Models.Search.Noisy;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Searching;

/// <summary>Runs the searches of a study, one space and one seed at a time, on the model and by the method that it names.</summary>
internal sealed class Searcher(
    Study study,
    StudyModels models,
    StudyDraws draws,
    StudyFigures studyFigures,
    AgentRuns agentRuns,
    BatchRunner runner,
    IStudyLog studyLog,
    SearchMemory memory)
{
    private readonly SearchSection search = study.RequireSearch();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private int started;

    public AgentRuns Agents { get; } = agentRuns;

    public long Screened { get; private set; }

    /// <param name="what">What the user is told that they are, if not the study's own policies.</param>
    /// <param name="calendars">For a search of ladders, the front that it begins from.</param>
    public Front Search(PolicySpace space, string? what = null, Front? calendars = null) =>
        new(space, search.Objectives.Count, [.. Enumerable.Range(0, search.Seeds).Select(seed => Search(space, seed, what, calendars))]);

    private SearchResult Search(PolicySpace space, int seed, string? what, Front? calendars)
    {
        var label = Front.LabelOf(space);
        var name = $"{what}{label}, seed {seed + 1}";
        var subject = $"{(search.Space.Variants.Count > 1 ? $", {label}" : "")}{(search.Seeds > 1 ? $", seed {seed + 1}" : "")}";
        var (key, limits) = (study.KeyFor(SeedUse.Search).For(seed), NextLimits());
        if (search.Agents is { } agents) return OnAgents(agents, space, key, limits, name, subject);
        var over = draws.AreUncertain ? $" over {draws.Searched.Count} draws" : "";
        var starts = calendars is null ? [] : StartsFrom(calendars, space, key.For(2));

        // After a longer search of calendars, that of ladders begins anew.
        if (calendars is not null) name += $", from {calendars.Seeds.Sum(result => result.Evaluations)}";
        return studyLog.Track($"Searching {what ?? "policies"}{over}{subject}", progress => ByGroups(space, key, limits, name, starts, progress));
    }

    /// <summary>A named policy's scores, got as those of the front were.</summary>
    public Candidate Score(Policy policy)
    {
        var model = search.Agents is { } agents
            ? Agents.Fresh(agents.Finals(Agents.UsualRuns).Runs)
            : draws.Searched.Model(search.Model);
        var (figures, runs) = (studyFigures.Named(model, search.Scores), Simulation.Run(model, policy, runner));
        return RunLog.MeanOf([], [.. runs.Outcomes.Select(outcome => figures.Select(figure => figure.Measure(policy, outcome)).ToArray())]);
    }

    // Each search gets an even share of the time that is left.
    private Limits NextLimits()
    {
        var fronts = search.Space.Variants.Count + (search.Space.Trigger is null ? 0 : 1);
        var left = fronts * search.Seeds - started++;
        if (search.TimeLimit is not { } limit) return search.Limits;
        var deadline = clock.Elapsed + (limit - clock.Elapsed) / left;
        return search.Limits with { TimeIsUp = () => runner.Ranks.Agree(clock.Elapsed >= deadline) };
    }

    private short[][] StartsFrom(Front calendars, PolicySpace space, RandomKey key)
    {
        const int Calendars = 32;
        if (calendars.Space.Rules.Targeted != space.Rules.Targeted) return [];
        var spread = FrontShape.Spread(calendars.Policies, search.Objectives.Count, Calendars);
        short[][] starts = [.. space.Ladder!.Resembling(Array.ConvertAll(spread, row => calendars.Policies[row].Genes), key)];
        foreach (var genes in starts) space.Repair(genes);
        return starts;
    }

    private SearchResult ByGroups(PolicySpace space, RandomKey key, Limits limits, string name, short[][] starts, Action<double> progress)
    {
        const int FewestForRoughStart = 200;
        var exact = ScorersOn(draws.Searched);
        var isWorthIt = search.Vns is null && limits.Evaluations >= FewestForRoughStart && space.Size > limits.Evaluations;
        var rough = isWorthIt && draws.Rough is { } few ? ScorersOn(few) : null;
        var known = GeneScorers.ScoreSideBySide(rough ?? exact, starts, search.Goal, runner);
        if (rough is not null)
            return new RoughFirstSearch(space, search.Goal, rough, exact, key, runner, memory) { Known = known }.Run(name, limits, progress);
        return new FrontSearch(space, search.Goal, exact, key, runner) { Vns = search.Vns, Known = known, Memory = memory, Name = name }
            .Run(limits, progress);

        Func<IGeneScorer> ScorersOn(DrawSet set) => set.ScorersOn(space, search.Goal, search.Scores, runner.Cancellation);
    }

    private Func<IGeneScorer> Compartments(PolicySpace space, IEnumerable<string> names) =>
        studyFigures.ScorersOn(models.Compartments, space, names, runner.Cancellation);

    private SearchResult OnAgents(SearchAgentsSection agents, PolicySpace space, RandomKey key, Limits limits, string name, string subject)
    {
        var finals = agents.Finals(Agents.UsualRuns);
        var (log, fresh) = (Agents.Log(name, space, search.Scores, key.For(0)), Agents.Log($"{name}, fresh", space, search.Scores));
        limits = limits with { Evaluations = limits.Evaluations - (long)finals.Policies * finals.Runs };
        Func<Action<double>, SearchResult> work = search.Vns is { } vns
            ? Published(agents, space, key.For(1), limits, log, vns)
            : Racing(agents, space, key.For(1), limits, log);
        var found = studyLog.Track($"Searching policies on agents{subject}", work);
        var final = studyLog.Track(
            $"Running the front again with fresh seeds{subject}", progress => finals.Hold(found, search.Goal, fresh, progress));
        return final with { Resumed = log.Resumed + fresh.Resumed };
    }

    private Func<Action<double>, SearchResult> Racing(SearchAgentsSection agents, PolicySpace space, RandomKey key, Limits limits, RunLog log)
    {
        var screen = agents.Screen == Screening.None ? null : new Screen(
            space, search.Goal, agents.Screen == Screening.Compartments ? Guide() : null);
        var generator = new CandidateGenerator(space, search.Goal, screen, key, runner);
        var racing = new RacingSearch(space, search.Goal, log, generator)
        {
            Round = agents.Round,
            MostRuns = agents.MostRunsOfPolicy(Agents.UsualRuns),
        };
        return progress =>
        {
            var result = racing.Run(limits, progress);
            Screened += generator.Screened;
            return result;
        };

        Guide Guide()
        {
            var known = studyFigures.Of(models.Compartments).Select(figure => figure.Name);
            var names = search.Scores.Intersect(known).DefaultIfEmpty(Figure.Infections.Name).ToArray();
            return new Guide(Compartments(space, names), names.Length);
        }
    }

    // The published search counts policies, and each takes the usual number of runs.
    private Func<Action<double>, SearchResult> Published(
        SearchAgentsSection agents, PolicySpace space, RandomKey key, Limits limits, RunLog log, VnsRules vns)
    {
        var runs = Agents.UsualRuns;
        var byPolicy = new Limits(agents.PoliciesWithin(limits.Evaluations, runs))
        {
            Patience = (limits.Patience + runs - 1) / runs,
            Tolerance = limits.Tolerance,
            TimeIsUp = () => log.Made > 0 && limits.TimeIsUp?.Invoke() == true,
        };
        var published =
            new FrontSearch(space, search.Goal, () => new MeanScorer(space, log, runs), key, runner) { Vns = vns with { Round = 1 } };
        return progress => published.Run(byPolicy, progress) is var result
            ? result with
            {
                Evaluations = log.Made + log.Resumed,
                Curve = [.. result.Curve.Select(mark => (mark.Evaluations * runs, mark.Hypervolume))]
            }
            : result;
    }
}
