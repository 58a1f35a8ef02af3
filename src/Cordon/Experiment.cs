using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Report;
using Cordon.Studies;
using Cordon.Studies.Calibration;
using Cordon.Studies.Forecasting;
using Cordon.Studies.Loading;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;
using Cordon.Studies.Sections;
using Cordon.Studies.Stages;
using Cordon.Studies.Tables;

namespace Cordon;

/// <summary>
/// A study file, and its population once that is first needed. Input that the user can mend throws <see cref="InputException"/>.
/// An experiment and those made from it share their work, so call them from one thread at a time; each call uses all cores.
/// </summary>
public sealed class Experiment
{
    private readonly Study study;
    private readonly BatchRunner runner;
    private readonly IStudyLog log;
    private readonly Lazy<LoadedStudy> loaded;

    private Experiment(Study study, BatchRunner runner, IStudyLog log, Func<LoadedStudy> load) =>
        (this.study, this.runner, this.log, loaded) = (study, runner, log, new(() => PlainCulture.Run(load), LazyThreadSafetyMode.PublicationOnly));

    /// <summary>The names of the study's policies, "none" first.</summary>
    public IReadOnlyList<string> Policies => [.. loaded.Value.Policies.Select(policy => policy.Name)];

    /// <summary>The names of its groups.</summary>
    public IReadOnlyList<string> Groups => [.. loaded.Value.Spec.Groups.Names];

    /// <summary>Reads and checks a study file, or the study.toml of a folder.</summary>
    public static Experiment Open(string studyFile, ExperimentOptions? options = null)
    {
        using var plain = new PlainCulture();
        ArgumentException.ThrowIfNullOrWhiteSpace(studyFile);
        options ??= new ExperimentOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        var study = Study.Load(studyFile, new StudyOptions { DataFolder = options.DataFolder, Overrides = [.. options.Settings] });
        var (runner, log) = (new BatchRunner(options.Threads, options.Cancellation), new WarningLog(options.OnWarning));
        return new Experiment(study, runner, log, () => new LoadedStudy(study, runner, log));
    }

    /// <summary>The same study with other settings, each as "section.key=value". The population is loaded only once for both.</summary>
    public Experiment With(params IEnumerable<string> settings)
    {
        using var plain = new PlainCulture();
        var changed = study.Assigned([.. settings]);
        return new Experiment(changed, runner, log, () =>
            new LoadedStudy(changed, runner, log, changed.PopulationKey == study.PopulationKey ? loaded.Value : null));
    }

    /// <summary>Simulates one of <see cref="Policies"/>, and writes nothing.</summary>
    public SimulationResult Simulate(EpidemicModel model, string policy = "none")
    {
        using var plain = new PlainCulture();
        var kind = model == EpidemicModel.Agents ? ModelKind.Agents : ModelKind.Compartments;
        var chosen = study.Policies.Find(policy, new Location(study.File));
        study.Require(kind, chosen);
        return new SimulationResult(SimulateStage.Run(loaded.Value, kind, loaded.Value.Policies[chosen]), Groups);
    }

    /// <summary>Does what <c>cordon calibrate</c> does, and returns the experiment with the fitted values.</summary>
    /// <remarks>After a drifting fit with schedules, that experiment starts on the day after the last one seen.</remarks>
    public Experiment Calibrate(string resultsFolder)
    {
        using var plain = new PlainCulture();
        using var folder = new ResultsFolder(resultsFolder, log);
        if (study.Drifts) return FromToday(folder);
        var fit = new Calibrator(study, runner, log).Run(folder);
        CalibrateStage.Store(fit, folder);
        folder.Keep();
        return new Experiment(fit.Loaded.Study, runner, log, () => fit.Loaded);
    }

    /// <summary>Does what <c>cordon optimize</c> does, and returns the front by its first objective rising.</summary>
    public IReadOnlyList<FrontPolicy> Optimize(string resultsFolder)
    {
        using var plain = new PlainCulture();
        study.RequireSearch().RequireRunnable(study);
        using var folder = new ResultsFolder(resultsFolder, log);
        var ready = loaded.Value;
        var front = OptimizeStage.Run(ready, folder, keepsFinished: true);
        OptimizeStage.Store(ready, front, folder);
        UncertaintyStage.Store(ready, UncertaintyStage.Run(ready, front), folder);
        folder.Keep();
        return
        [
            .. front.Main.Policies.Select((policy, row) => new FrontPolicy(
                Front.PolicyName(row),
                front.Objectives.Zip(policy.Scores).ToDictionary(),
                name => PlainCulture.Run(() => PolicyToml.Write(ready.Spec, front.Main.Space.ToPolicy(policy.Genes, name))))),
        ];
    }

    /// <summary>Does what <c>cordon run</c> does: every stage that the study describes, then the report, whose path it returns.</summary>
    public string Run(string resultsFolder)
    {
        using var plain = new PlainCulture();
        using var folder = new ResultsFolder(resultsFolder, log);
        if (study.Drifts) ForecastStage.Run(new DriftStage(study, runner), new ForecastRequest(), folder, log);
        var simulated = !study.Drifts ? study : study.SearchesFromToday ? DriftStage.FromToday(study, resultsFolder) : null;
        var report = simulated is null
            ? ReportFile.Write(folder, log)
            : ReportStage.Run(WholeStudy.Run(simulated, runner, log, () => folder).Loaded, folder);
        folder.Keep();
        return report;
    }

    private Experiment FromToday(ResultsFolder folder)
    {
        var drift = new DriftStage(study, runner);
        var fitted = drift.FitAll(log);
        drift.Store(fitted, new DriftTables(fitted, runner), folder);
        folder.Keep();
        if (!study.HasSchedules) return this;
        var fromToday = DriftStage.FromToday(study, folder.Path);
        return new Experiment(fromToday, runner, log, () => new LoadedStudy(fromToday, runner, log));
    }

    private sealed class WarningLog(Action<string>? onWarning) : IStudyLog
    {
        public void Warn(string message) => onWarning?.Invoke(message);

        public void Note(string message)
        {
        }

        public T Track<T>(string title, Func<Action<double>, T> work) => work(_ => { });
    }
}
