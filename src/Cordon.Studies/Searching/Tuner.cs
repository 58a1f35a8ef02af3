using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Models.Search.Noisy;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Searching;

/// <summary>A policy's deaths in each model.</summary>
/// <param name="Use">"tuning" if the tuning was fitted to it, and else the policy's name.</param>
internal sealed record TuningRun(string Use, double OnAgents, double Untuned, double Tuned);

internal sealed record TuningResult(Tuning Tuning, IReadOnlyList<TuningRun> Runs);

/// <summary>
/// Tunes groups to agents, under policies like those that the search will like. In each round a short search by the groups so far proposes
/// some, agents run them, and the groups are fitted to all runs. The runs are in the checkpoint, and all else follows from them.
/// </summary>
/// <param name="untuned">With the study's own values.</param>
/// <param name="draws">Agents run each policy in every one of them.</param>
internal sealed class Tuner(Study study, CompartmentModel untuned, DrawSet draws, StudyFigures figures, BatchRunner runner, IStudyLog log)
{
    public const string Seen = "tuning";

    private const int PilotEvaluations = 4000;

    // The share of the levers that are drawn anew in a policy that is to differ from the front's.
    private const double Shuffled = 0.4;

    private static readonly (int OnFront, int Beside)[] Rounds = [(5, 3), (8, 0)];

    private readonly SearchSection search = study.RequireSearch();
    private readonly RandomKey seed = study.KeyFor(SeedUse.Tuning);

    /// <param name="rough">The agents of the first round, which only has to find the right kind of policies.</param>
    public TuningResult Tune(TuningSample whole, TuningSample rough)
    {
        var space = whole.Space;
        var fit = new TuningFit([.. Enumerable.Range(0, draws.Count).Select(draws.GroupsOf)], space, runner);
        var tuning = untuned.Tuning;
        List<Candidate> seen = [];
        List<double> counted = [];
        foreach (var (round, (onFront, beside)) in Rounds.Index())
        {
            tuning = log.Track($"Tuning groups to agents, round {round + 1} of {Rounds.Length}", progress =>
            {
                var (agents, ownSpace, people, runs) = round == 0 ? rough : whole;
                var runLog = agents.Log($"tuning, round {round + 1}", ownSpace, fit.Targets, seed.For(0));
                var policies = Propose(space, tuning, seed.For(1 + round), onFront, beside);

                // Each policy has random numbers of its own, so that the fit follows no one run's luck.
                var firstRun = seen.Count / draws.Count * Math.Max(rough.Runs, whole.Runs);
                var jobs = policies.SelectMany(genes => Enumerable.Repeat(genes, runs)).Select((genes, job) => (genes, firstRun + job));
                foreach (var (genes, results) in policies.Zip(runLog.Run([.. jobs], progress).Chunk(runs)))
                {
                    var byDraw = results.Index().GroupBy(run => run.Index % draws.Count, run => run.Item);
                    seen.AddRange(byDraw.Select(own => RunLog.MeanOf(genes, [.. own])));
                    counted.AddRange(byDraw.Select(own => own.Count() * people.SampleRate));
                }
                return fit.Fit(seen, counted, tuning);
            });
        }

        var (before, after) = (fit.Score(untuned.Tuning, seen), fit.Score(tuning, seen));
        return new TuningResult(tuning, [.. seen.Select((policy, i) => new TuningRun(Seen, policy.Scores[0], before[i][0], after[i][0]))]);
    }

    private static short[] Shuffle(PolicySpace space, short[] genes, RandomStream stream)
    {
        short[] shuffled = [.. genes];
        for (var gene = 0; gene < shuffled.Length; gene++)
        {
            var lever = gene % space.PhaseGenes - PolicySpace.FirstLever;
            if (lever >= 0 && stream.Chance(Shuffled)) shuffled[gene] = (short)stream.Below(space.Levers[lever].Values.Length);
        }

        return shuffled;
    }

    private short[][] Propose(PolicySpace space, Tuning tuning, RandomKey key, int onFront, int beside)
    {
        var scorers = figures.ScorersOn(untuned.Tuned(tuning), space, search.Scores, runner.Cancellation);
        var pilot = new FrontSearch(space, search.Goal, scorers, key.For(0), runner).Run(new Limits(PilotEvaluations));
        var front = pilot.Front.Count > 0 ? pilot.Front : [pilot.Nearest!];

        // Pruning also improves them, and so leads to the flaws of the groups that the search would use.
        var anchors = FrontShape.Spread(front, search.Objectives.Count, onFront);
        var ranges = FrontShape.Ranges(front, search.Objectives.Count);
        var spread = runner.Map(anchors.Length, () => new Pruner(space, search.Goal, scorers(), ranges), (pruner, row) =>
            pruner.Prune(front[anchors[row]], runner.Cancellation).Genes);
        return [.. spread, .. Enumerable.Range(1, beside).Select(turn => Shuffle(space, spread[turn % spread.Length], key.For(turn).Stream()))];
    }
}
