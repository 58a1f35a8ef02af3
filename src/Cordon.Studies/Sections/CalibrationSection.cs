using Cordon.Models;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

internal enum FitMethod
{
    /// <summary>The negative-binomial likelihood, through whole simulations.</summary>
    Likelihood,
    LeastSquares,

    /// <summary>Algorithm 1 of Cortes Balcells et al. 2025.</summary>
    FrozenExposure,

    /// <summary>Transmission is a random walk, and no parameter of the study is free.</summary>
    Drift,
}

/// <summary>What simulated data sets are fitted to, for the errors: the model itself, or its tangent at the estimate.</summary>
internal enum ErrorMethod { Bootstrap, Linear }

/// <summary>[calibration]: which parameters are free, what they are fitted to, and how. Every default is a guess.</summary>
internal sealed class CalibrationSection
{
    private static readonly KeyTable SeriesKeys = KeyTable.Of(Form.Choice<Counted>().Words, Form.Text | ObservedSection.Keys);

    public static readonly KeyTable Keys = new()
    {
        Required = ["observed"],
        ["model"] = Form.Choice<ModelKind>(),
        ["method"] = Form.Choice<FitMethod>(),
        ["policy"] = Form.Text,
        ["first_day"] = Form.Day,
        ["last_day"] = Form.Day,
        ["free"] = Form.ByName(FreeSetting.Forms),
        ["observed"] = SeriesKeys,
        ["region"] = Form.Name,
        ["regions"] = Form.OneOrMany(Form.Name),
        ["left_out"] = Form.OneOrMany(Form.Name),
        ["by_region"] = Form.ByName(Form.ByName(Form.Anything)),
        ["starts"] = Form.Whole(1, 1000),
        ["iterations"] = Form.Whole(1, 100_000),
        ["errors"] = Form.Choice<ErrorMethod>(),
        ["replicates"] = Form.Whole(5, 100_000),
        ["runs"] = Form.Whole(2, 100_000),
        ["fresh_runs"] = Form.Whole(5, 100_000),
        ["start_share"] = Form.Number(0.001, 1),
        ["drift"] = DriftSection.Keys,
    };

    public CalibrationSection(Setting table, Study study)
    {
        var section = table.Section(Keys);
        var drifts = section["drift"] is not null || section["free"] is null && study.Defaults.Drifts;
        Table = table;
        Method = section.Choice("method", drifts ? FitMethod.Drift : FitMethod.Likelihood);
        Model = section.Choice("model", Method == FitMethod.Drift ? ModelKind.Compartments : study.DefaultModel);
        RequireOneKindOfFit(section, study);
        var drift = Method == FitMethod.Drift ? section.TableOrEmpty("drift") : table with { Value = new SettingMap() };
        Drift = new DriftSection(drift, study.HasSchedules);
        if (Method == FitMethod.FrozenExposure
            && !(Model.HasTesting && study.Testing is not null
                && study.Agents.Values.Link == Models.Agents.Link.Exponential))
        {
            throw section["method"]!.Error("needs agents who test, and the exponential link", "Use the likelihood, which fits every model");
        }

        if (!Model.IsRandom && (section["runs"] ?? section["fresh_runs"] ?? section["start_share"]) is { } idle)
            throw idle.Error("plays no part, as compartments are exact and their size costs nothing", "Remove it");

        var policy = section.OrDefault("policy", Models.Policies.Policy.None.Name);
        Policy = study.Policies.Find(policy.Text(), policy.At);
        if (study.Policies.HasTiers(Policy)) throw policy.Error("has tiers, and a fit needs what was really in force", "Give that as phases");
        (FirstDay, LastDay) = (section["first_day"]?.Day(study.Horizon) ?? 0, section["last_day"]?.Day(study.Horizon) ?? int.MaxValue);
        if (LastDay < FirstDay) throw section["last_day"]!.Error("is before first_day", "Swap or correct them");

        Free = Method == FitMethod.Drift ? [] : FreeSetting.ReadAll(section.Require("free", "{ disease.r0 = [1, 5] }"));
        var observed = section.Require("observed", "{ cases = { file = \"cases.csv\" } }");
        observed.Section(SeriesKeys);
        Observed = [.. observed.Entries().Select(entry => new ObservedSection(entry.Key, entry.Value, study, Model, Method == FitMethod.Drift))];
        if (!Observed.Any(series => series.IsFitted)) throw observed.Error("has no series to fit", "Add one, as [calibration.observed.cases]");
        if (Method == FitMethod.FrozenExposure) RequireOnlyTesting();

        if (Method != FitMethod.Drift)
        {
            Starts = section.Count("starts", Method == FitMethod.FrozenExposure ? 1 : Model.IsRandom ? 2 : 4);
            Iterations = section.Count("iterations", Model.IsRandom ? 30 : 200);
            Errors = section.Choice("errors", Model.IsRandom ? ErrorMethod.Linear : ErrorMethod.Bootstrap);
            Replicates = section.Count("replicates", Errors == ErrorMethod.Linear ? 200 : 100);
            (Runs, FreshRuns) = (section.Count("runs"), section.Count("fresh_runs"));
            StartShare = section.Number("start_share") ?? 1;
        }

        var (fitted, leftOut) = (section["regions"]?.OneOrMany() ?? section["region"]?.OneOrMany() ?? [], section["left_out"]?.OneOrMany() ?? []);
        LeftOut = [.. leftOut.Select(RegionNames.NameOf)];
        Regions = [.. fitted.Select(RegionNames.NameOf).Union(LeftOut)];
        if (LeftOut.Count > 0 && Regions.All(LeftOut.Contains)) throw section["left_out"]!.Error("leaves no region to fit", "List others as regions");
        if (Regions.Count == 0 && section["regions"] is { } empty) throw empty.Error("is empty", "Name some, or remove it");
        Region = section["region"] is { } own ? Regions[own.Locate(RegionNames.NameOf(own), Regions, "region")]
            : Regions is [var first, ..] ? first
            : "";
        ByRegion = section["by_region"]?.Entries() ?? [];
        foreach (var (name, changes) in ByRegion) changes.Locate(name, Regions, "region");
    }

    public Setting Table { get; }

    public ModelKind Model { get; }

    public FitMethod Method { get; }

    /// <summary>With its defaults for any other method, since every study with observations can be forecast.</summary>
    public DriftSection Drift { get; }

    /// <summary>The position, among the study's policies, of the one that was in force.</summary>
    public int Policy { get; }

    /// <summary>Rows that begin earlier, or end after <see cref="LastDay"/>, are predicted.</summary>
    public int FirstDay { get; }

    public int LastDay { get; }

    public IReadOnlyList<FreeSetting> Free { get; }

    public IReadOnlyList<ObservedSection> Observed { get; }

    public int Starts { get; }

    public int Iterations { get; }

    public ErrorMethod Errors { get; }

    public int Replicates { get; }

    /// <summary>The runs behind each expected count; null to choose them by the population's size.</summary>
    public int? Runs { get; }

    public int? FreshRuns { get; }

    /// <summary>The share of the population that the starts are searched on.</summary>
    public double StartShare { get; }

    /// <summary>All regions, with those left out; empty if the study names none.</summary>
    public IReadOnlyList<string> Regions { get; }

    public IReadOnlyList<string> LeftOut { get; }

    /// <summary>The region that the study itself is about; empty if it names none.</summary>
    public string Region { get; }

    /// <summary>For some regions, the settings that differ there.</summary>
    public SettingMap ByRegion { get; }

    public static CalibrationSection Of(Study study) => study.Calibration
        ?? throw new InputException(new Location(study.File), "the study has no [calibration]", "Add one, with the observed series");

    private void RequireOneKindOfFit(Section section, Study study)
    {
        if (Method != FitMethod.Drift)
        {
            if (section["drift"] is { } drift) throw drift.Error("belongs to the method \"drift\"", "Remove it, or calibration.method");
            if (!study.HasSchedules) throw Table.Error("has free parameters, and the study has no schedules", "Remove calibration.free and method");
            return;
        }

        string[] idleKeys = ["free", "regions", "left_out", "by_region", "starts", "iterations", "errors", "replicates"];
        if (idleKeys.Select(key => section[key]).FirstOrDefault(setting => setting is not null) is { } idle)
            throw idle.Error("plays no part in a fit whose transmission drifts", "Remove it, or give calibration.free and no calibration.drift");
        if (Model.IsRandom) throw section["model"]!.Error("is agents, and a drifting fit runs on groups", "Remove it; agents can start from the fit");
    }

    // Frozen exposures show what tests come of an epidemic, and not what else would change its course.
    private void RequireOnlyTesting()
    {
        const string Remedy = "Leave it out of the fit, or set calibration.method = \"likelihood\"";
        if (Observed.FirstOrDefault(series => series is { IsFitted: true, Kind: Counted.Admissions or Counted.Deaths }) is { } severe)
            throw severe.Setting.Error("cannot be fitted with frozen exposures", Remedy);
        foreach (var (free, key) in Free.SelectMany(free => free.Keys.Select(key => (free, key))))
        {
            if (Overrides.PathOf(key, free.Setting.At) is not (["agents", "transmission"] or ["calibration", ..] or ["policies", .., "testing_shift"]
                or ["testing", "intercept" or "exposure" or "symptoms" or "coefficients" or "sensitivity" or "false_positive", ..]))
            {
                throw free.Setting.Error("cannot be fitted with frozen exposures", Remedy);
            }
        }
    }
}
