using Cordon.Models.Analysis;
using Cordon.Models.Numerics;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Stages;

/// <summary>A policy beside a baseline, figure by figure, and what each of its phases or tiers takes off R.</summary>
internal sealed record Comparison(
    PolicyResult Result,
    string Baseline,
    IReadOnlyList<(string Figure, Contrast Contrast)> Figures,
    IReadOnlyList<(int Phase, Estimate R, Estimate Reduction)> Measures);

/// <summary>Compares named policies run by run, under the same random numbers.</summary>
internal static class CompareStage
{
    public const string Name = "compare", Table = "comparison.csv", MeasuresTable = "measures.csv";

    public static readonly string[] ContrastColumns = [.. TidyTable.EstimateColumns, .. TidyTable.ColumnsOf("difference"), "change_percent"];

    /// <summary>Each result beside the first of its model.</summary>
    public static Comparison[] Run(LoadedStudy loaded, IReadOnlyList<PolicyResult> results) => loaded.Log.Track("Comparing policies", _ =>
        results.GroupBy(result => result.Model).SelectMany(model => model.Select(result => Compare(loaded, result, model.First()))).ToArray());

    /// <summary>The figures of a result beside a baseline's. Each is measured by the costs of its own study.</summary>
    public static (string Figure, Contrast Contrast)[] Contrasts(
        (LoadedStudy Loaded, PolicyResult Result) own, (LoadedStudy Loaded, PolicyResult Result) baseline)
    {
        var others = baseline.Loaded.Figures.Of(baseline.Loaded.Draws.Reported.Model(baseline.Result.Model)).ToDictionary(figure => figure.Name);
        var figures = own.Loaded.Figures.Of(own.Loaded.Draws.Reported.Model(own.Result.Model));
        return
        [
            .. figures.Where(figure => others.ContainsKey(figure.Name)).Select(figure =>
                (figure.Name, Contrast.Of(own.Result.Simulation.Each(figure), baseline.Result.Simulation.Each(others[figure.Name])))),
        ];
    }

    public static void Store(LoadedStudy loaded, IReadOnlyList<Comparison> comparisons, ResultsFolder folder)
    {
        using var stage = loaded.BeginStage(Name, folder);
        stage.Extend(Table, sink =>
        {
            var table = new TidyTable(sink, ["model", "policy", "baseline", "figure", .. ContrastColumns]);
            foreach (var (result, baseline, figures, _) in comparisons)
            {
                foreach (var (figure, (value, difference, change)) in figures)
                    table.Row(result.Model, result.PolicyName, baseline, figure, value, difference, change);
            }
        });
        stage.Extend(MeasuresTable, sink => WriteMeasures(sink, loaded, comparisons));
        stage.Commit();
    }

    // R is measured without testing, and a dated series has no one set of measures, so neither kind of phase has a row.
    private static Comparison Compare(LoadedStudy loaded, PolicyResult result, PolicyResult baseline) => new(
        result,
        baseline.PolicyName,
        Contrasts((loaded, result), (loaded, baseline)),
        [
            .. from phase in result.Simulation.Policy.Measures.Index()
               where phase.Item is { Whole: null, NeedsTesting: false }
               let effect = loaded.Models.Reproduction(result.Model).Under(phase.Item)
               select (phase.Index + 1, effect.R, effect.Reduction),
        ]);

    private static void WriteMeasures(ITableSink sink, LoadedStudy loaded, IReadOnlyList<Comparison> comparisons)
    {
        var table = new TidyTable(
            sink, ["model", "policy", "phase", .. TidyTable.ColumnsOf("r"), .. TidyTable.ColumnsOf("reduction"), "source", "published_reduction"]);
        foreach (var (result, _, _, measures) in comparisons)
        {
            foreach (var (phase, r, reduction) in measures)
            {
                foreach (var (source, percent) in loaded.Study.Policies.Published(result.PolicyName).DefaultIfEmpty(("", double.NaN)))
                    table.Row(result.Model, result.PolicyName, phase, r, reduction, source, percent);
            }
        }
    }
}
