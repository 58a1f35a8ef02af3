using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Calibration;

/// <summary>One region's people and counts, and the scenarios that its trials are simulated in.</summary>
internal sealed class Region
{
    private static readonly string[] SimulatedKeys =
    [
        "format", "title", "seed", "days", "start_date", "population", "groups", "disease", "hospital", "compartments", "risk", "agents",
        "testing", "policies", "calibration",
    ];

    private readonly Study trials;
    private readonly BatchRunner serial;

    /// <param name="days">The days that trials simulate; null for all.</param>
    public Region(Scenario scenario, IReadOnlyList<Cell> cells, int? days = null)
    {
        (Scenario, Cells, serial) = (scenario, cells, new BatchRunner(1, scenario.Runner.Cancellation));
        trials = scenario.Study.ForCalibration(tree =>
        {
            Strip(tree);
            if (days is { } shorter) tree.Entries()["days"] = tree.Entries()["days"] with { Value = (long)shorter };
        });
        Counter = new Counter(scenario, cells);
    }

    public string Name => Scenario.Study.Calibration!.Region;

    /// <summary>The region with the study's own values.</summary>
    public Scenario Scenario { get; }

    public IReadOnlyList<Cell> Cells { get; }

    public Counter Counter { get; }

    public bool IsFitted => Cells.Any(cell => cell.IsFitted);

    /// <summary>The study as it is in a region. Only the study's own region needs more than what counts depend on.</summary>
    public static Study StudyOf(Study study, string name) => study.ForCalibration(tree =>
    {
        var section = study.Calibration!;
        if (name != section.Region) Strip(tree);
        if (name != "") Overrides.Put(tree, "calibration.region", section.Table with { Value = name });
        var changes = Overrides.Find(tree, Overrides.Join("calibration.by_region", name == "" ? "none" : name));
        foreach (var (key, value) in changes?.Entries().SelectMany(entry => Leaves(entry.Key, entry.Value)).ToArray() ?? [])
        {
            var path = Overrides.PathOf(key, value.At);
            if (path is ["calibration", ..] and not ([_, "first_day" or "last_day" or "policy"] or [_, "observed", _, _, ..]))
                throw value.Error("cannot differ by region", "Set it for the whole calibration");
            Overrides.Put(tree, key, value);
        }
    });

    /// <summary>The same region with only the counts that are fitted. Agents stop after the last of them.</summary>
    /// <param name="share">Of its people; they stand for all.</param>
    public Region ForFit(double share = 1)
    {
        Cell[] fitted = [.. Cells.Where(cell => cell.IsFitted)];
        var study = Scenario.Study;
        int? days = study.Calibration!.Model == ModelKind.Agents ? fitted.Max(cell => cell.Row.LastDay) + 1 : null;
        if (share == 1) return new Region(Scenario, fitted, days);
        var smaller = study.ForCalibration(tree =>
        {
            Strip(tree);
            Overrides.Put(tree, "population.share", tree with { Value = share * study.Paths.Recipe!.Recipe.Resolved["share"]!.GetValue<double>() });
            Overrides.Put(tree, "population.sample_rate", tree with { Value = share * study.Population.SampleRate });
        });
        return new Region(new Scenario(smaller, Scenario.Runner, QuietLog.Silent), fitted, days);
    }

    /// <summary>The region with other values for some keys. It runs on one thread, as trials run side by side.</summary>
    public Scenario With(IEnumerable<(string Key, Setting Value)> changes, SeedUse seeds) =>
        new(trials.Varied(changes), serial, QuietLog.Silent, Scenario) { AgentSeeds = seeds };

    private static void Strip(Setting tree)
    {
        foreach (var key in tree.Entries().Keys.Except(SimulatedKeys).ToArray()) tree.Entries().Remove(key);
        tree.Entries().GetValueOrDefault("hospital")?.Entries().Remove("beds");
    }

    private static IEnumerable<(string Key, Setting Value)> Leaves(string key, Setting setting) => setting.IsTable
        ? setting.Entries().SelectMany(entry => Leaves(Overrides.Join(key, entry.Key), entry.Value))
        : [(key, setting)];
}
