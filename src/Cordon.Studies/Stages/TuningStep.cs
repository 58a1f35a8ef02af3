using Cordon.Models.Search;
using Cordon.Studies.Loading;
using Cordon.Studies.Searching;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Stages;

/// <summary>Tunes a study's groups to its agents. In a large region the first round runs on a share of the people.</summary>
internal static class TuningStep
{
    // A sample makes the tuning less exact, which is worth it only in a large region.
    private const int UsualSample = 500_000, LeastSampled = 2_000_000, LeastRunsOfSample = 2;

    // These name people or places that a sample may lack.
    private static readonly string[] IdleKeys = ["analysis", "sweeps", "calibration"];

    public static TuningResult Run(LoadedStudy loaded, PolicySpace space, AgentRuns agents, SearchMemory memory)
    {
        var tuner = new Tuner(loaded.Study, loaded.Models.Compartments, loaded.Draws.Few, loaded.Figures, loaded.Runner, loaded.Log);
        if (loaded.Draws.AreUncertain) return OverDraws(loaded, tuner, space, memory);
        var whole = TuningSample.Of(agents, space, loaded.Spec.Population, leastRuns: 1);
        return tuner.Tune(whole, PartOf(loaded, whole, memory) ?? whole);
    }

    // The mean of a strict policy comes from the draws in which it only just holds the epidemic, so each policy runs in several.
    private static TuningResult OverDraws(LoadedStudy loaded, Tuner tuner, PolicySpace space, SearchMemory memory)
    {
        var few = loaded.Draws.Few;
        var agents = new AgentRuns(loaded.Study, loaded.Models, loaded.Figures, loaded.Runner, memory) { Draws = (few, few) };
        var sample = TuningSample.Of(agents, space, few.Model(ModelKind.Agents).Spec.Population, few.Count);
        var wholeRounds = sample with { Runs = sample.Runs / few.Count * few.Count };
        return tuner.Tune(wholeRounds, wholeRounds);
    }

    private static TuningSample? PartOf(LoadedStudy loaded, TuningSample whole, SearchMemory memory)
    {
        var study = loaded.Study;
        var search = study.RequireSearch();
        var people = whole.Population.Count;
        var share = search.TuningShare ?? (study.Recipe is not null && people >= LeastSampled ? (double)UsualSample / people : 1);
        if (share == 1) return null;

        var sample = loaded.Log.Track($"Making {100 * share:0.#} % of the people for the tuning", _ =>
            new LoadedStudy(study.OnShare(share, Strip), loaded.Runner, QuietLog.Silent));
        var space = search.BindCalendars(sample.Context);
        if (!LevelsOf(space).SequenceEqual(LevelsOf(whole.Space)) || !sample.Spec.Groups.Names.SequenceEqual(loaded.Spec.Groups.Names))
        {
            loaded.Log.Note("Some groups are too small to be sampled, so the tuning runs on all people.");
            return null;
        }

        var agents = new AgentRuns(study, sample.Models, sample.Figures, loaded.Runner, memory);
        return TuningSample.Of(agents, space, sample.Spec.Population, LeastRunsOfSample);
    }

    private static IEnumerable<int> LevelsOf(PolicySpace space) => space.Levers.Select(lever => lever.Values.Length);

    private static void Strip(Setting tree)
    {
        foreach (var key in IdleKeys) tree.Entries().Remove(key);
    }
}
