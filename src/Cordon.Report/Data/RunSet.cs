using Cordon.Studies;
using Cordon.Studies.Details;
using Cordon.Studies.Settings;
using Cordon.Studies.Tables;

namespace Cordon.Report.Data;

/// <summary>Gathers runs from tables whose rows begin with a model and a policy.</summary>
/// <param name="groups">Those whose own curves are shown.</param>
internal sealed class RunSet(int days, IReadOnlyCollection<string> groups)
{
    /// <summary>The tables that it understands.</summary>
    public static readonly string[] Tables =
    [
        SimulationTables.Figures, SimulationTables.Daily, SimulationTables.DailyByGroup, ReproductionTables.Re, SpreadTables.ByActivity,
        DetectionTables.Timelines, AreaTables.DailyByArea, FuturesTable.Name,
    ];

    // About 1.5 MB of the page. Beyond it the map moves by several days at a time.
    private const int MostMapValues = 600_000, Week = 7;

    private static readonly string[] WithJournals =
        [.. Enum.GetValues<ModelKind>().Where(kind => kind.KeepsJournals).Select(kind => Setting.Word(kind))];

    private static readonly string[] Shown = [.. DetailTables.Shown.Select(series => Setting.Word(series))];
    private static readonly string[] ShownByGroup = [.. DetailTables.ShownByGroup.Select(series => Setting.Word(series))];

    private readonly OrderedDictionary<(string Option, string Model), PageRun> runs = [];
    private readonly Dictionary<(string Option, string Model), Dictionary<string, double[]>> infectionsByArea = [];
    private readonly Dictionary<(string Option, string Model), Dictionary<double, PageFuture>> futures = [];

    /// <param name="table">One of <see cref="Tables"/>, which tells the columns.</param>
    /// <param name="optionOf">The page's name for a policy; null to leave it out.</param>
    public void Add(string table, ResultRows rows, Func<string, string?> optionOf)
    {
        var (model, policy, take) = (rows.Require("model"), rows.Require("policy"), Reader(table, rows));
        (string Model, string Policy, PageRun? Run) last = ("", "", null);
        while (rows.Read())
        {
            if (!rows.Label(model).SequenceEqual(last.Model) || !rows.Label(policy).SequenceEqual(last.Policy))
            {
                last = (rows.Label(model).ToString(), rows.Label(policy).ToString(), null);
                if (optionOf(last.Policy) is { } option) last.Run = Slot(runs, (option, last.Model), () => new PageRun(option, last.Model));
            }

            if (last.Run is not null) take(last.Run);
        }
    }

    public IReadOnlyList<PageRun> Finish()
    {
        // Groups live nowhere in particular, so their map only shows where each group's members live. It is the last resort.
        var located = infectionsByArea.Where(run => WithJournals.Contains(run.Key.Model)).ToArray();
        var mapped = located.Length > 0 ? located : [.. infectionsByArea];
        var step = 1 + (int)(mapped.Sum(run => (long)run.Value.Count) * days / MostMapValues);
        foreach (var (key, areas) in mapped) runs[key].Map = new(step, areas.ToDictionary(area => area.Key, area => Frames(area.Value, step)));
        foreach (var (key, byRun) in futures) runs[key].Futures = FuturesTable.Few(byRun.Values, future => future.Deaths);
        return [.. runs.Values];
    }

    private Action<PageRun> Reader(string table, ResultRows rows)
    {
        if (table == FuturesTable.Name) return FutureReader(rows);
        if (table == DetectionTables.Timelines)
        {
            var at = Array.ConvertAll(["person", "group", "story", "event", "from_day", "until_day"], rows.Require);
            return run => run.Timelines.Add(new(Text(at[0]), Text(at[1]), Text(at[2]), Text(at[3]), rows.Number(at[4]), rows.Number(at[5])));
        }

        var (mean, low, high) = (rows.Require("mean"), rows.Require("low"), rows.Require("high"));
        if (table is SimulationTables.Figures or SpreadTables.ByActivity)
        {
            var isFigure = table == SimulationTables.Figures;
            var (name, se, count) = (rows.Require(isFigure ? "figure" : "activity"), rows.Require("se"), isFigure ? rows.Require("runs") : -1);
            return run =>
            {
                if (isFigure) run.Runs = rows.Number(count) ?? 1;
                IDictionary<string, PageValue> values = isFigure ? run.Figures : run.Activities;
                if (Short(mean) is { } value) values[Text(name)] = new(value, Short(se), Short(low), Short(high));
            };
        }

        var (series, dayColumn) = (rows.Require(table == ReproductionTables.Re ? "method" : "series"), rows.Require("day"));
        var part = table switch { SimulationTables.DailyByGroup => rows.Require("group"), AreaTables.DailyByArea => rows.Require("area"), _ => -1 };
        return run =>
        {
            if (rows.Number(dayColumn) is not (>= 0 and var day) || day >= days) return;
            var name = Text(series);
            if (table == ReproductionTables.Re) Set(run.Curves, $"re_{name}", (int)day);
            else if (table == SimulationTables.Daily && IsShown(name)) Set(run.Curves, name, (int)day);
            else if (table == SimulationTables.DailyByGroup && ShownByGroup.Contains(name) && groups.Contains(Text(part)))
                Set(Slot(run.Groups, Text(part), () => []), name, (int)day);
            else if (table == AreaTables.DailyByArea && name == "infections")
                Slot(AreasOf(run), Text(part), () => new double[days])[(int)day] = rows.Number(mean) ?? 0;
        };

        Dictionary<string, double[]> AreasOf(PageRun run) => Slot(infectionsByArea, (run.Option, run.Model), () => []);
        string Text(int column) => rows.Label(column).ToString();
        double? Short(int column) => rows.Number(column) is { } value ? Json.Short(value) : null;
        void Set(Dictionary<string, PageCurve> curves, string name, int day) =>
            Slot(curves, name, () => new PageCurve(days)).Set(day, rows.Number(mean), rows.Number(low), rows.Number(high));
    }

    private Action<PageRun> FutureReader(ResultRows rows)
    {
        var at = Array.ConvertAll(["run", "day", SimulationTables.Signal, SimulationTables.Tier, "dead"], rows.Require);
        var begun = new HashSet<(string, string)>();
        return run =>
        {
            if (rows.Number(at[1]) is not (>= 0 and var day) || day >= days) return;

            // A later table takes the place of an earlier one.
            if (begun.Add((run.Option, run.Model))) futures[(run.Option, run.Model)] = [];
            var future = Slot(futures[(run.Option, run.Model)], rows.Number(at[0]) ?? 0, () => new PageFuture(new double[days], new int[days]));
            future.Signal[(int)day] = Json.Short(rows.Number(at[2]) ?? 0, "G4");
            future.Tier[(int)day] = (int)(rows.Number(at[3]) ?? 0);
            future.Deaths = Json.Short(rows.Number(at[4]) ?? 0);
        };
    }

    private static bool IsShown(string series) =>
        Shown.Contains(series) || series.StartsWith(SimulationTables.OfStrain, StringComparison.Ordinal);

    private static double[] Frames(double[] daily, int step) =>
    [
        .. Enumerable.Range(0, (daily.Length + step - 1) / step)
            .Select(frame => daily[Math.Max(0, frame * step + 1 - Week)..(frame * step + 1)].Sum())
            .Select(sum => Math.Round(sum, sum < 10 ? 1 : 0)),
    ];

    private static TValue Slot<TKey, TValue>(IDictionary<TKey, TValue> map, TKey key, Func<TValue> make) =>
        map.TryGetValue(key, out var value) ? value : map[key] = make();
}
