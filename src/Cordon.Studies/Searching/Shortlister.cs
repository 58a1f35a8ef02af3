using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Searching;

/// <summary>Picks policies along a front, prunes them, runs them on agents with fresh seeds and draws, and stresses them.</summary>
/// <param name="untuned">The study's draws before the tuning.</param>
internal sealed class Shortlister(
    SearchSection search, StudyDraws untuned, Tuning tuning, StudyFigures figures, AgentRuns agents, BatchRunner runner, IStudyLog log)
{
    // Pruning may make two policies one, so more are tried than are kept.
    private const int Spare = 2;

    // Near its end a front pays much for next to nothing. The shortlist stops when so little of the harm's range is left to gain.
    private const double NotWorthIt = 0.01;

    // How often a plan that breaks a cap too often is made stricter.
    private const int MostRepairs = 2;

    private readonly StudyDraws draws = untuned.Tuned(tuning);
    private readonly ModelKind model = search.HasAgents ? ModelKind.Agents : ModelKind.Compartments;
    private readonly PolicyWords words = new(untuned.Reported.GroupsOf(0).Spec);
    private readonly int objectives = search.Objectives.Count;

    private bool HoldsCapsByChance => draws.AreUncertain && search.Caps.Count > 0;

    /// <param name="calendars">The front to set policies with tiers against.</param>
    public Shortlist Of(Front front, Front? calendars)
    {
        var space = front.Space;
        var worthwhile = Worthwhile(front.Policies);
        var ranges = FrontShape.Ranges(worthwhile, objectives);
        var pruned = log.Track("Pruning the shortlist", _ => Prune(space, worthwhile, ranges, calendars));
        var confirmer = new Confirmer("shortlist", space, model, draws.Reported, figures, agents, runner);
        var middle = Shortlist.Middle(pruned.Count);
        if (HoldsCapsByChance) pruned = WithinCaps(space, [.. pruned], ranges, confirmer);
        else confirmer.Share(pruned[middle].Genes, Shortlist.NameOf(middle));
        var results = Confirm("the shortlist", confirmer, [[], .. pruned.Select(policy => policy.Genes)]);
        Policy[] policies = [.. pruned.Select((policy, row) => space.ToPolicy(policy.Genes, Shortlist.NameOf(row)))];
        var stresses = StressTests.Of(policies, untuned.Reported, tuning, runner);
        var rivals = calendars is null ? new Rival?[policies.Length] : RivalsOf(policies, results[1..], calendars);
        var rules = new Simplifications(space);
        Shortlisted[] entries =
        [
            .. policies.Select((policy, row) =>
                new Shortlisted(policy, words.Of(policy), rules.RulesOf(pruned[row].Genes).Count(), results[row + 1], stresses[row])
                {
                    Calendar = rivals[row],
                }),
        ];
        NoteBeaten(entries);
        var unpruned = Hypervolume.Of(Spread(worthwhile, pruned.Count), front.Reference);
        return new Shortlist(entries, results[0], model, confirmer.Runs, unpruned > 0 ? Hypervolume.Of(pruned, front.Reference) / unpruned : 1);
    }

    // In a small population that is usual, and mostly chance. They stay on the list, as leaving them out would hide the groups' error.
    private void NoteBeaten(IReadOnlyList<Shortlisted> entries)
    {
        var beaten = entries.Where(entry => entries.Any(other => Beats(other, entry) && !Beats(entry, other))).Select(entry => entry.Policy.Name);
        var runs = draws.AreUncertain ? "uncertainty.draws" : "agents.runs";
        if (string.Join(", ", beaten) is [_, ..] names)
            log.Note($"On agents, another plan is as good in every objective as {names}. Raise {runs} to see whether that is chance.");

        bool Beats(Shortlisted one, Shortlisted other) =>
            search.Objectives.All(name => one.Result.Figures[name].Mean <= other.Result.Figures[name].Mean);
    }

    private IReadOnlyList<Candidate> Worthwhile(IReadOnlyList<Candidate> front)
    {
        if (objectives > 2) return front;
        var enough = Functions.Lerp(front[^1].Scores[1], front[0].Scores[1], NotWorthIt);
        return [.. front.Take(1 + front.Count(policy => policy.Scores[1] > enough))];
    }

    private IReadOnlyList<Candidate> Spread(IReadOnlyList<Candidate> front, int count) =>
        [.. FrontShape.Spread(front, objectives, count).Select(row => front[row])];

    private IReadOnlyList<Candidate> Prune(PolicySpace space, IReadOnlyList<Candidate> front, double[] ranges, Front? calendars)
    {
        var anchors = Spread(front, search.Shortlist + Spare);
        if (calendars is not null) anchors = [.. anchors.Union([MostGainful(front, calendars)])];
        var pruned = runner.Map(anchors.Count, PrunersFor(space, ranges), (pruner, row) => Pruned(pruner, anchors[row], search.Goal));
        var acting = Array.FindAll(pruned, policy => words.Of(space.ToPolicy(policy.Genes, "")) != PolicyWords.Nothing);
        var unbeaten = ParetoArchive.Best(objectives, acting.Length > 0 ? acting : pruned);
        var plans = Spread(unbeaten, search.Shortlist);
        var gainful = calendars is null ? plans[0] : MostGainful(unbeaten, calendars);
        if (plans.Contains(gainful)) return plans;

        // The plan at which tiers gain most takes the place of its nearest neighbour.
        var nearest = plans.MinBy(plan => Math.Abs(plan.Scores[0] - gainful.Scores[0]));
        return [.. plans.Select(plan => plan == nearest ? gainful : plan)];
    }

    private static Candidate MostGainful(IReadOnlyList<Candidate> ladders, Front calendars) =>
        ladders.MinBy(ladder => BestWithin(calendars, ladder.Scores[0])?.Scores[1] is > 0 and var harm ? ladder.Scores[1] / harm : 1)!;

    private static Candidate? BestWithin(Front calendars, double cost) =>
        calendars.Policies.Where(calendar => calendar.Scores[0] <= cost).MinBy(calendar => calendar.Scores[1]);

    private Func<Pruner> PrunersFor(PolicySpace space, double[] ranges)
    {
        var exact = draws.Searched.ScorersOn(space, search.Goal, search.Scores, runner.Cancellation);
        var rough = draws.Rough?.ScorersOn(space, search.Goal, search.Scores, runner.Cancellation);
        return () => new Pruner(space, search.Goal, exact(), ranges) { Rough = rough?.Invoke() };
    }

    private Candidate Pruned(Pruner pruner, Candidate anchor, Goal goal) =>
        pruner.Prune(anchor, runner.Cancellation, goal) is var simple && goal.Excess(simple.Scores) == 0 ? simple : anchor;

    private Confirmed[] Confirm(string what, Confirmer confirmer, short[][] policies) =>
        log.Track($"Running {what} on {Setting.Word(model)}", progress => confirmer.Confirm(policies, progress));

    // Groups miss a peak by some share. A plan that breaks a cap too often is pruned again, under a cap that is lower by that share.
    private IReadOnlyList<Candidate> WithinCaps(PolicySpace space, Candidate[] plans, double[] ranges, Confirmer confirmer)
    {
        var results = Confirm("the shortlist against its caps", confirmer, [.. plans.Select(plan => plan.Genes)]);
        for (var repair = 0; repair < MostRepairs && !results.All(Holds); repair++)
        {
            plans = runner.Map(plans.Length, PrunersFor(space, ranges), (pruner, row) =>
                Holds(results[row]) ? plans[row] : Pruned(pruner, plans[row], Tightened(plans[row], results[row])));
            results = Confirm("stricter plans against the caps", confirmer, [.. plans.Select(plan => plan.Genes)]);
        }
        var holding = plans.Where((_, row) => Holds(results[row])).ToArray();
        if (holding.Length > 0 && holding.Length < plans.Length)
            log.Note($"Of {plans.Length} plans, {plans.Length - holding.Length} broke a cap too often in fresh draws, and are left out.");
        return ParetoArchive.Best(objectives, holding.Length > 0 ? holding : plans);
    }

    private bool Holds(Confirmed result) => search.Caps.All(cap => result.Held(cap.Figure, cap.Most) >= search.Goal.CapChance);

    private Goal Tightened(Candidate plan, Confirmed result) => search.Goal with
    {
        Caps =
        [
            .. search.Caps.Select((cap, k) => search.Goal.CappedLevel([.. result.ByRun[cap.Figure]]) is var reached && reached > cap.Most
                ? plan.Scores[objectives + k] * cap.Most / reached
                : cap.Most),
        ],
    };

    private Rival?[] RivalsOf(Policy[] plans, Confirmed[] results, Front calendars)
    {
        var (cost, harm) = (search.Objectives[0], search.Objectives[1]);
        var best = Array.ConvertAll(results, result => BestWithin(calendars, result.Figures[cost].Mean));
        var found = best.OfType<Candidate>().ToArray();
        var confirmer = new Confirmer("calendars of the shortlist", calendars.Space, model, draws.Reported, figures, agents, runner);
        var confirmed = Confirm("the calendars of the same cost", confirmer, [.. found.Select(calendar => calendar.Genes)]);
        return [.. best.Select((calendar, row) => calendar is null ? null : RivalOf(row, calendar, confirmed[Array.IndexOf(found, calendar)]))];

        Rival RivalOf(int row, Candidate calendar, Confirmed result)
        {
            var policy = calendars.Space.ToPolicy(calendar.Genes, Shortlist.CalendarOf(plans[row].Name));
            var perHarm = result.Figures[harm].Mean > 0 ? 100 / result.Figures[harm].Mean : 0;
            var gain = Estimate.Confident([.. result.ByRun[harm].Zip(results[row].ByRun[harm], (rigid, tiered) => (rigid - tiered) * perHarm)]);
            return new Rival(policy, words.Of(policy), result, gain);
        }
    }
}
