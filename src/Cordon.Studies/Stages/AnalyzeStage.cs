using Cordon.Models.Analysis;
using Cordon.Models.Numerics;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>Looks into simulated policies: detection, where and from whom people are infected, and reproduction numbers.</summary>
internal static class AnalyzeStage
{
    public const string Name = "analyze";

    private const int MostFittedRuns = 40;
    private const string GenerationDays = "generation_days", HouseholdAttackRate = "household_attack_rate";

    public static Analysis Run(LoadedStudy loaded, PolicyResult result)
    {
        result = result.AsWritten ?? result;
        var outcomes = result.Simulation.Outcomes;
        var infectiousDays = loaded.Spec.Disease.Infectious.Mean;
        var (r0, fitted) = loaded.Log.Track($"Analysing '{result.PolicyName}' on {result.ModelName}", _ => (
            loaded.Models.Reproduction(result.Model).R0,
            loaded.Runner.Map(Math.Min(MostFittedRuns, outcomes.Count), run => SirFit.Of(outcomes[run], infectiousDays))));
        var fits = fitted.OfType<SirFit>().ToArray();
        if (fits.Length < fitted.Length)
        {
            loaded.Log.Note(
                $"'{result.PolicyName}' on {result.ModelName}: no plain SIR model is determined by {fitted.Length - fits.Length} of "
                + $"{fitted.Length} runs, so its fit leaves them out.");
        }

        return new Analysis(result, fits,
        [
            ("r0", r0),
            .. result.Trees is { } trees ? OfAgents(loaded, result, trees) : OfGroups(loaded, result),
            ("sir_lambda", Estimate.Over(fits.Select(fit => fit.Lambda))),
            ("sir_gamma", Estimate.Over(fits.Select(fit => fit.Gamma))),
            ("sir_re", Estimate.Over(fits.Select(fit => fit.Lambda / fit.Gamma))),
            ("sir_weekly_rmse", Estimate.Over(fits.Select(fit => fit.Rmse))),
        ]);
    }

    public static void Store(LoadedStudy loaded, IReadOnlyList<Analysis> analyses, ResultsFolder folder)
    {
        using var stage = loaded.BeginStage(Name, folder);
        var reproduction = new ReproductionTables(loaded.Spec, analyses);
        stage.Extend(ReproductionTables.Summary, reproduction.WriteSummary);
        stage.Extend(ReproductionTables.R0, sink => reproduction.WriteR0(sink, loaded.Models.Reproduction));
        stage.Extend(ReproductionTables.Re, reproduction.WriteRe);
        stage.WriteTable(ReproductionTables.Contacts, sink => reproduction.WriteContacts(sink, loaded.Models.Contacts));
        var results = analyses.Select(analysis => analysis.Result).ToArray();
        if (loaded.Areas is { } areas)
        {
            var tables = new AreaTables(loaded.Spec, areas, loaded.Study.Hospital?.BedsByArea(areas), results);
            stage.WriteTable(AreaTables.Areas, tables.WriteAreas);
            stage.Extend(AreaTables.ByArea, tables.WriteFigures);
            stage.Extend(AreaTables.DailyByArea, tables.WriteDaily);
        }

        if (Array.FindAll(results, result => result.Trees is not null) is [_, ..] withTrees)
        {
            var spread = new SpreadTables(loaded.Spec, loaded.Study.Analysis.TransmissionRuns, withTrees);
            var detection = new DetectionTables(loaded.Spec, loaded.Study.Analysis, withTrees);
            stage.Extend(DetectionTables.Detection, detection.WriteDetection);
            stage.Extend(DetectionTables.Timelines, detection.WriteTimelines);
            stage.Extend(SpreadTables.ByActivity, spread.WriteByActivity);
            stage.Extend(SpreadTables.ByPlace, spread.WriteByPlace);
            stage.Extend(SpreadTables.GenerationTimes, spread.WriteGenerationTimes);
            stage.Extend(SpreadTables.SecondaryCases, spread.WriteSecondaryCases);
            if (loaded.Study.Analysis.TransmissionRuns > 0) stage.Extend(SpreadTables.Transmissions, spread.WriteTransmissions);
        }

        stage.Commit();
    }

    private static IEnumerable<(string, Estimate)> OfAgents(LoadedStudy loaded, PolicyResult result, TransmissionTrees trees)
    {
        if (RunDetail.CompleteDays(loaded.Models.WithJournals(result.Model)!) == 0)
            loaded.Log.Warn("The study ends before its first cases do, so it shows no generation times or secondary cases. Raise days.");
        return
        [
            .. DetectionTables.Measures(result, 0, loaded.Spec.Horizon.Days, loaded.Spec.Population.SampleRate),
            (GenerationDays, Estimate.Over(trees.Details.Select(run => run.MeanGenerationDays))),
            ("secondary_cases", Estimate.Over(trees.Details.Select(run => Moment(run.SecondaryCases, 1)))),
            ("secondary_cases_sd", Estimate.Over(trees.Details.Select(run =>
                Math.Sqrt(Moment(run.SecondaryCases, 2) - Math.Pow(Moment(run.SecondaryCases, 1), 2))))),
            (HouseholdAttackRate, EarlyCases.HouseholdAttackRate(trees.Details.Select(run => run.Early))),
            ("dispersion", EarlyCases.Dispersion(trees.Details.Select(run => run.Early))),
        ];
    }

    // Groups have these only as expectations of an unrestricted epidemic, and only with a natural history.
    private static IEnumerable<(string, Estimate)> OfGroups(LoadedStudy loaded, PolicyResult result)
    {
        if (loaded.Models.SpreadOf(result.Model, result.Simulation) is not { } spread) yield break;
        if (spread.GenerationDays() is { } days) yield return (GenerationDays, Estimate.Exact(days));
        if (spread.HouseholdAttackRate is { } rate) yield return (HouseholdAttackRate, Estimate.Exact(rate));
    }

    private static double Moment(List<int> counts, int power) => counts.Select((count, value) => count * Math.Pow(value, power)).Sum() / counts.Sum();
}
