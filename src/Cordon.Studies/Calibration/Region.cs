using Cordon.Models.Runs;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Calibration;

/// <summary>One region's people and counts, and the trials that are simulated for it.</summary>
internal sealed class Region
{
    // Any other section is taken to bear on the counts, so that a new one is never lost.
    private static readonly string[] IdleKeys = ["areas", "economy", "costs", "analysis", "sweeps", "search", "uncertainty"];

    private readonly Study trials;
    private readonly BatchRunner serial;

    /// <param name="days">The days that trials simulate; null for all.</param>
    public Region(LoadedStudy loaded, IReadOnlyList<Cell> cells, int? days = null)
    {
        Loaded = loaded;
        Cells = cells;
        serial = new BatchRunner(1, loaded.Runner.Cancellation);
        trials = loaded.Study.ForCalibration(tree =>
        {
            Strip(tree);
            tree.Entries()["aftermath_days"] = new Setting("aftermath_days", tree.At, 0L);
            if (days is { } shorter) tree.Entries()["days"] = tree.Entries()["days"] with { Value = (long)shorter };
        });
        Counter = new Counter(Study.Calibration!, loaded.Context, cells);
    }

    public string Name => Study.Calibration!.Region;

    /// <summary>The region with the study's own values.</summary>
    public LoadedStudy Loaded { get; }

    public Study Study => Loaded.Study;

    public ModelSpec Spec => Loaded.Spec;

    public BatchRunner Runner => Loaded.Runner;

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
        var study = Study;
        int? days = study.Calibration!.Model.IsRandom ? fitted.Max(cell => cell.Row.LastDay) + 1 : null;
        if (share == 1) return new Region(Loaded, fitted, days);
        return new Region(new LoadedStudy(study.OnShare(share, Strip), Runner, QuietLog.Silent), fitted, days);
    }

    /// <summary>The region with other values for some keys. It runs on one thread, as trials run side by side.</summary>
    public TrialStudy With(IEnumerable<(string Key, Setting Value)> changes, SeedUse seeds)
    {
        var study = trials.Varied(changes);
        var varied = new LoadedStudy(study, serial, QuietLog.Silent, Loaded, seeds);
        var policy = varied.Policies[study.Calibration!.Policy];
        return new TrialStudy(study, varied.Context, varied.Spec, varied.Models, policy);
    }

    /// <summary>Removes from a study what does not bear on its counts.</summary>
    public static void Strip(Setting tree)
    {
        foreach (var key in IdleKeys) tree.Entries().Remove(key);
        foreach (var key in (string[])["beds", "icu_beds"]) (tree.Entries().GetValueOrDefault("hospital")?.Value as SettingMap)?.Remove(key);
    }

    private static IEnumerable<(string Key, Setting Value)> Leaves(string key, Setting setting) => setting.IsTable
        ? setting.Entries().SelectMany(entry => Leaves(Overrides.Join(key, entry.Key), entry.Value))
        : [(key, setting)];
}
