using Cordon.Models.Analysis;
using Cordon.Models.Economy;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Details;

/// <summary>What the dashboard shows of a policy. Each table has the columns of the one that it is named after.</summary>
/// <param name="spreadOf">Who infects whom in a result that has no journals.</param>
internal sealed class DetailTables(
    ModelSpec spec,
    GdpLoss? gdp,
    AnalysisSection analysis,
    Func<ModelKind, Simulation, GroupSpread?> spreadOf,
    IReadOnlyList<PolicyResult> results)
{
    public const string Prefix = "detail_";

    /// <summary>The GDP that a policy would lose if nobody fell ill.</summary>
    public const string Closures = "gdp_loss_closures_percent";

    /// <summary>More curves than this cannot be told apart.</summary>
    public const int MostGroups = 8;

    public static readonly Series[] Shown =
    [
        Series.Infections, Series.Infectious, Series.Dead, Series.Tests, Series.Positives, Series.Admissions, Series.Beds, Series.IcuBeds,
        Series.Reinfections, Series.Doses, Series.Protected, Series.Quarantined,
    ];

    public static readonly Series[] ShownByGroup = [Series.Infections, Series.Infectious, Series.Dead];

    private IEnumerable<PolicyResult> AsWritten => results.Select(result => result.AsWritten ?? result);

    /// <summary>The tables by their names without the <see cref="Prefix"/>.</summary>
    /// <param name="areas">Where people live, for the results that have journals.</param>
    public IEnumerable<(string Name, Action<ITableSink> Write)> All(Groups? areas)
    {
        var groups = Enumerable.Range(0, spec.Groups.Count).ToArray();
        int[] largest = [.. groups.OrderByDescending(spec.Groups.SizeOf).Take(MostGroups).Order()];
        yield return (SimulationTables.Figures, new SimulationTables(spec, [.. results.Select(WithClosures)]).WriteFigures);
        Series[] shown = [.. Shown, .. SeriesSets.OfStrains(spec.Disease)];
        yield return (SimulationTables.Daily, sink => SimulationTables.WriteCurves(sink, spec, Cut(shown, groups), null, null));
        yield return (SimulationTables.DailyByGroup, sink => SimulationTables.WriteCurves(
            sink, spec, Cut(ShownByGroup, largest), "group", [.. largest.Select(group => spec.Groups.Names[group])]));
        if (results.Any(result => result.Simulation.Policy.Ladder is not null))
            yield return (FuturesTable.Name, sink => FuturesTable.Write(sink, spec.Horizon, results, all: false));
        yield return (ReproductionTables.Re, WriteRe);
        yield return (SpreadTables.ByActivity, WriteByActivity);

        if (AsWritten.Where(result => result.Trees is not null).ToArray() is not [_, ..] withTrees) yield break;
        yield return (DetectionTables.Timelines, new DetectionTables(spec, analysis, withTrees).WriteTimelines);
        if (areas is null) yield break;
        var load = new AreaLoad(spec, areas, withHospital: false);
        var byArea = withTrees.Select(result => (result, (IReadOnlyList<Outcome>)[.. result.Trees!.Details.Select(load.Of)]));
        yield return (AreaTables.DailyByArea, sink => SimulationTables.WriteCurves(sink, spec, byArea, "area", areas.Names));
    }

    private PolicyResult WithClosures(PolicyResult result)
    {
        if (gdp is null) return result;
        var (policy, runs) = result.Simulation;
        var closures = runs.Take(policy.Ladder is null ? 1 : runs.Count).Select(run => gdp.Figure.Measure(
            policy, new Outcome(spec.Horizon.Days, spec.Groups.Count, [Series.Infectious, Series.Dead]) { Tiers = run.Tiers }));
        return result with { Figures = [.. result.Figures, (Closures, Estimate.Over(closures))] };
    }

    private IEnumerable<(PolicyResult, IReadOnlyList<Outcome>)> Cut(Series[] kept, int[] groups) =>
        results.Select(result => (result, (IReadOnlyList<Outcome>)[.. result.Simulation.Outcomes.Select(whole =>
        {
            if (groups.Length == whole.Groups) return whole.Only(kept);
            var part = new Outcome(whole.Days, groups.Length, Array.FindAll(kept, whole.Has)) { Tiers = whole.Tiers };
            foreach (var series in part.Recorded)
            {
                for (var day = 0; day < whole.Days; day++)
                {
                    for (var group = 0; group < groups.Length; group++) part[series, day, group] = whole[series, day, groups[group]];
                }
            }

            return part;
        })]));

    private void WriteRe(ITableSink sink)
    {
        var table = TidyTable.OfEstimates(sink, "method", "day", "date");
        foreach (var result in AsWritten)
        {
            double[][] runs = SpreadOf(result) is { } spread ? [spread.ReByDay()]
                : [.. result.Trees?.Details.Select(run => run.OffspringByDay.Select(day => (double)day.Children / day.Parents).ToArray()) ?? []];
            foreach (var day in Enumerable.Range(0, runs.FirstOrDefault()?.Length ?? 0))
            {
                table.Row(
                    result.Model, result.PolicyName, result.Trees is null ? "matrix" : "tree", day, spec.Horizon.DateOf(day),
                    Estimate.Over(runs.Select(run => run[day])));
            }
        }
    }

    private void WriteByActivity(ITableSink sink)
    {
        var table = TidyTable.OfEstimates(sink, "activity");
        foreach (var result in AsWritten)
        {
            double[][] runs = SpreadOf(result) is { } spread ? [spread.ByActivity()] : [.. result.Trees?.Details.Select(People) ?? []];
            foreach (var (activity, name) in spec.Population.Activities.Append(SpreadTables.Outside).Index())
            {
                if (Estimate.Over(runs.Select(run => run[activity])) is var value
                    && (name == SpreadTables.Outside ? value.Mean > 0 : value.Mean >= 0))
                {
                    table.Row(result.Model, result.PolicyName, name, value);
                }
            }
        }

        double[] People(RunDetail run) => [.. run.ByActivity.Append(run.FromOutside).Select(agents => agents / spec.Population.SampleRate)];
    }

    private GroupSpread? SpreadOf(PolicyResult result) => spreadOf(result.Model, result.Simulation);
}
