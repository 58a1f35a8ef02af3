using System.Text.Json.Nodes;
using Cordon.Formats.Surveillance;
using Cordon.Models;
using Cordon.Models.Compartments;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Ensembles;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Stages;

/// <summary>Fits a study's drifting transmission as of any date, loading its people once, and stores the fit with its ensemble.</summary>
internal sealed class DriftStage(Study study, BatchRunner runner)
{
    private LoadedStudy? loaded;

    public Study Study => study;

    public BatchRunner Runner => runner;

    /// <summary>Of the latest fit's study; null without schedules.</summary>
    public IReadOnlyList<Policy>? Policies => loaded?.Policies;

    /// <summary>What the manifest says of a fit.</summary>
    public static JsonObject Describe(FittedEpidemic fitted) => new()
    {
        ["model"] = fitted.Scheduled is null ? "well-mixed" : Setting.Word(ModelKind.Compartments),
        ["method"] = Setting.Word(FitMethod.Drift),
        ["converged"] = fitted.Fit.Converged,
        ["iterations"] = fitted.Fit.Steps,
        ["first_date"] = $"{fitted.Surveyed.DateOf(0):O}",
        ["last_date"] = $"{fitted.Surveyed.DateOf(fitted.Surveyed.Days - 1):O}",
        ["members"] = fitted.Members.Length,
        ["dispersions"] = new JsonObject(
            fitted.Surveyed.Series.Zip(fitted.Fit.Dispersions, (series, r) => KeyValuePair.Create(series.Name, (JsonNode?)r))),
        ["warnings"] = new JsonArray([.. fitted.Warnings.Distinct().Select(warning => (JsonNode)warning)]),
    };

    /// <summary>The study that a stored fit with schedules goes on in, from the day after the last one seen.</summary>
    public static Study FromToday(Study study, string folder)
    {
        var file = Path.Combine(folder, CalibrateStage.StudyFile);
        return $"{Manifest.Read(folder)?.Stages[CalibrateStage.Name]?["fingerprint"]}" == new Provenance(study).Fingerprint && File.Exists(file)
            ? Study.Load(file, new StudyOptions { DataFolder = study.Paths.DataFolder })
            : throw new InputException(
                new Location(folder), "this folder holds no fit of the study", "Run `cordon run`, or name its folder with --out");
    }

    /// <summary>What `calibrate` fits: all rows up to calibration.last_day.</summary>
    public FittedEpidemic FitAll(IStudyLog log) => Fit(SeenCounts.Read(study, null, log).Enough(), new ForecastRequest(), daysBack: null, log);

    /// <param name="daysBack">Without schedules, older counts are left out; null for none.</param>
    public FittedEpidemic Fit(SeenCounts seen, ForecastRequest request, int? daysBack, IStudyLog log)
    {
        var section = CalibrationSection.Of(study);
        if (study.Start is not null) throw study.Find("start")!.Error("leaves nothing to fit", "Forecast from the study that the ensemble came from");
        if (section.Free.Count > 0) log.Warn($"{study.File}: a forecast lets transmission drift, and keeps the free parameters as they are written.");
        var fitted = study.HasSchedules
            ? OnGroups(seen, request, log)
            : FittedEpidemic.WellMixed(study, seen, daysBack, request.Weeks, runner, log);
        foreach (var warning in fitted.Warnings.Distinct()) log.Warn(warning);
        return fitted;
    }

    public void Store(FittedEpidemic fitted, DriftTables tables, ResultsFolder folder)
    {
        using var stage = Begin(CalibrateStage.Name, folder);
        stage.Write(CalibrateStage.Fit, writer => tables.WriteFit(writer, study.Calibration!.Region));
        stage.Write(DriftTables.Drift, tables.WriteDrift);
        using var ensemble = new StringWriter { NewLine = "\n" };
        EnsembleFile.Write(ensemble, EnsembleMaker.Of(fitted, runner));
        stage.Write(EnsembleFile.Name, writer => writer.Write(ensemble.GetStringBuilder()));
        stage.WriteIf(fitted.Scheduled is not null, CalibrateStage.StudyFile, writer =>
            new StudyFromToday(study, fitted.Scheduled!).Write(writer, folder.Path));
        var facts = Describe(fitted);
        facts[Manifest.Leaves] = Provenance.Digest($"{ensemble}");
        stage.Commit(facts);
    }

    /// <summary>Once something has been fitted.</summary>
    public StageOutput Begin(string name, ResultsFolder folder)
    {
        var people = loaded is not null ? StageOutput.Describe(loaded.Spec) : new JsonObject
        {
            ["persons"] = study.Population.People,
            ["groups"] = new JsonArray(new JsonObject { ["name"] = Observation.Everyone, ["persons"] = study.Population.People }),
        };
        return new StageOutput(folder, name, study, people, loaded?.Models.Derived ?? new Dictionary<string, double>(), runner.Cancellation);
    }

    private FittedEpidemic OnGroups(SeenCounts seen, ForecastRequest request, IStudyLog log)
    {
        if (!study.Compartments.IsRenewal)
            throw study.Calibration!.Table.Error("needs renewal dynamics to let transmission drift", "Set compartments.dynamics = \"renewal\"");
        var asOf = StudyAsOf.Of(study, seen.LastDay, seen.LastDay + 1 + FittedEpidemic.DaysAhead(request.Weeks), request.Policy);
        asOf.Require(ModelKind.Compartments, asOf.Calibration!.Policy);
        if (request.Policy is { } ahead) asOf.Require(ModelKind.Compartments, asOf.Policies.Find(ahead, new Location(study.File)));
        loaded = new LoadedStudy(asOf, runner, log, loaded);
        var groups = loaded.Models.Compartments;
        RequireEvents(groups, seen);
        return FittedEpidemic.OnGroups(asOf, seen, groups, loaded.Policies[asOf.Calibration.Policy], loaded.Context, runner, log);
    }

    private void RequireEvents(CompartmentModel groups, SeenCounts seen)
    {
        if (groups.Disease is { InitialInfected: 0, Imports.PerDay: 0 })
            throw study.Calibration!.Table.Error("has no epidemic to fit", "Give disease.initial_infected or disease.imports");
        if (groups.Disease.Fatality.Highest == 0 && seen.Series.FirstOrDefault(series => series.Section.Kind == Counted.Deaths) is { } deaths)
            throw deaths.Section.Setting.Error("cannot be fitted, as nobody dies of this disease", "Give disease.fatality or a preset");
    }
}
