using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Searching;

/// <summary>Picks policies along a front, prunes them, runs them on agents with fresh seeds, and stresses them.</summary>
internal sealed class Shortlister(
    SearchSection search, CompartmentModel untuned, Tuning tuning, StudyFigures figures, AgentRuns agents, BatchRunner runner, IStudyLog log)
{
    public const double FasterBy = 1.2, KeptShare = 0.7;
    public const int DaysLate = 7;

    // Pruning may make two policies one, so more are tried than are kept.
    private const int Spare = 2;

    // Near its end a front pays much for next to nothing. The shortlist stops when so little of the harm's range is left to gain.
    private const double NotWorthIt = 0.01;

    private readonly CompartmentModel tuned = untuned.Tuned(tuning);
    private readonly int objectives = search.Objectives.Count;

    public Shortlist Of(Front front)
    {
        var space = front.Space;
        var worthwhile = Worthwhile(front.Policies);
        var pruned = log.Track("Pruning the shortlist", _ => Prune(space, worthwhile));
        var runs = search.HasAgents ? Math.Max(2, agents.UsualRuns) : 1;
        var results = Confirm(space, [[], .. pruned.Select(policy => policy.Genes)], runs);

        var faster = untuned.WithR0(FasterBy * untuned.R0(), orNearest: true).Tuned(tuning);
        var ignored = untuned.WithAdherence(KeptShare * untuned.Spec.Adherence).Tuned(tuning);
        var rules = new Simplifications(space);
        var entries = runner.Map(pruned.Count, row =>
        {
            var policy = space.ToPolicy(pruned[row].Genes, Shortlist.NameOf(row));
            var stresses = new Stresses(Deaths(tuned, policy), Deaths(faster, policy), Deaths(ignored, policy), Deaths(tuned, BegunLate(policy)));
            var words = new PolicyWords(tuned.Spec).Of(policy);
            return new Shortlisted(policy, words, rules.RulesOf(pruned[row].Genes).Count(), results[row + 1], stresses, Deaths(untuned, policy));
        });

        NoteBeaten(entries);
        var unpruned = Hypervolume.Of(Spread(worthwhile, pruned.Count), front.Reference);
        var share = unpruned > 0 ? Hypervolume.Of(pruned, front.Reference) / unpruned : 1;
        return new Shortlist(entries, results[0], search.HasAgents ? ModelKind.Agents : ModelKind.Compartments, runs, share);
    }

    private static Policy BegunLate(Policy policy) => new(policy.Name, policy.Phases
        .Select(phase => phase with { FirstDay = Math.Max(phase.FirstDay, policy.Phases[0].FirstDay + DaysLate) }).Where(phase => phase.Days > 0));

    // In a small population that is usual, and mostly chance. They stay on the list, as leaving them out would hide the groups' error.
    private void NoteBeaten(IReadOnlyList<Shortlisted> entries)
    {
        var beaten = entries.Where(entry => entries.Any(other => Beats(other, entry) && !Beats(entry, other))).Select(entry => entry.Policy.Name);
        if (string.Join(", ", beaten) is [_, ..] names)
            log.Note($"On agents, another plan is as good in every objective as {names}. Raise agents.runs to see whether that is chance.");

        bool Beats(Shortlisted one, Shortlisted other) =>
            search.Objectives.All(name => one.Result.Figures[name].Mean <= other.Result.Figures[name].Mean);
    }

    private IReadOnlyList<Candidate> Worthwhile(IReadOnlyList<Candidate> front)
    {
        if (objectives > 2) return front;
        var enough = double.Lerp(front[^1].Scores[1], front[0].Scores[1], NotWorthIt);
        return [.. front.Take(1 + front.Count(policy => policy.Scores[1] > enough))];
    }

    private IReadOnlyList<Candidate> Spread(IReadOnlyList<Candidate> front, int count) =>
        [.. FrontShape.Spread(front, objectives, count).Select(row => front[row])];

    private IReadOnlyList<Candidate> Prune(PolicySpace space, IReadOnlyList<Candidate> front)
    {
        var ranges = FrontShape.Ranges(front, objectives);
        var anchors = Spread(front, search.Shortlist + Spare);
        var scorers = figures.ScorersOn(tuned, space, search.Scores, runner.Cancellation);
        var pruned = runner.Map(anchors.Count, () => new Pruner(space, search.Goal, scorers(), ranges), (pruner, row) =>
            pruner.Prune(anchors[row], runner.Cancellation) is var simple && search.Goal.Excess(simple.Scores) == 0 ? simple : anchors[row]);
        return Spread(ParetoArchive.Best(objectives, pruned), search.Shortlist);
    }

    private Confirmed[] Confirm(PolicySpace space, short[][] policies, int runs)
    {
        var model = search.HasAgents ? agents.Fresh(runs) : (IEpidemicModel)tuned;
        var (named, groups) = (figures.Of(model), Enumerable.Range(0, tuned.Groups));
        Figure[] measured = [.. named, .. groups.SelectMany(g => new[] { OfGroup(Series.Deaths, g), OfGroup(Series.Infections, g) })];
        var middle = Shortlist.Middle(policies.Length - 1);
        var detailed = (policies[1 + middle], space.ToPolicy(policies[1 + middle], Shortlist.NameOf(middle)));
        var results = search.HasAgents
            ? log.Track("Running the shortlist on agents", progress => agents.LogAsSimulated("shortlist", space, measured, detailed)
                .Run([.. policies.SelectMany(genes => Enumerable.Range(0, runs).Select(run => (genes, run)))], progress))
            : [.. policies.Select(genes => Measure(tuned, genes.Length > 0 ? space.ToPolicy(genes, "") : Policy.None, measured))];
        return
        [
            .. results.Chunk(runs).Select(own => new Confirmed(
                named.Select((figure, k) => (figure.Name, RangeOf(figure, [.. own.Select(run => run[k])]))).ToDictionary(),
                [.. groups.Select(g => named.Count + 2 * g).Select(k => (own.Average(run => run[k]), own.Average(run => run[k + 1])))])),
        ];

        Figure OfGroup(Series series, int g) => Figure.OfGroup($"{series}:{g}", series, g, tuned.Groups);
    }

    // The quantiles of a few runs are too narrow, so the range is by their deviation; and people are counted with at least a Poisson error.
    private Estimate RangeOf(Figure figure, double[] runs)
    {
        var (mean, se, _, _) = Estimate.Of(runs);
        var isCount = runs.Length > 1 && figure.Form is { Aggregate: not Aggregate.DaysAbove };
        var deviation = Math.Max(se * Math.Sqrt(runs.Length), isCount ? Math.Sqrt(mean / tuned.Spec.Population.SampleRate) : 0);
        var reach = 1.96 * deviation * Math.Sqrt(1 + 1.0 / runs.Length);
        return new Estimate(mean, se, Math.Max(0, mean - reach), mean + reach);
    }

    private double Deaths(CompartmentModel model, Policy policy) => Measure(model, policy, [Figure.Deaths])[0];

    private double[] Measure(CompartmentModel model, Policy policy, Figure[] measured)
    {
        var outcome = model.CreateEngine().Run(policy, 0, runner.Cancellation);
        return Array.ConvertAll(measured, figure => figure.Measure(policy, outcome));
    }
}
