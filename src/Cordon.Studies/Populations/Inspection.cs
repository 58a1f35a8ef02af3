using Cordon.Formats.Discovery;
using Cordon.Formats.Files;
using Cordon.Formats.Normalising;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>A look at some population files. They are read through a [population] table, just as a study would read them.</summary>
internal sealed class Inspection
{
    private readonly FolderSurvey? survey;

    /// <param name="paths">Files and folders, or one study.</param>
    /// <param name="options">Its overrides may set keys of [population].</param>
    /// <param name="isOfWholeStudy">Whether other overrides have a use elsewhere.</param>
    public Inspection(IReadOnlyList<string> paths, StudyOptions options, BatchRunner runner, IStudyLog log, bool isOfWholeStudy = false)
    {
        var study = StudyAmong(paths);
        survey = study is null ? new FolderSurvey(paths) : null;
        var root = Table("", new Location(paths[0]), [("population", survey is null ? FromStudy(study!) : FromSurvey(survey, paths[0]))]);
        foreach (var assignment in options.Overrides.Where(own => !isOfWholeStudy || own.StartsWith("population", StringComparison.Ordinal)))
            Overrides.Apply(root, assignment);
        if (root.Entries().Values.FirstOrDefault(setting => setting.Key != "population") is { } stray)
            throw stray.Error("says nothing about reading a population", "Set only keys of population here");

        if (root.Entries()["population"].Entries().FirstOrDefault(entry => entry.Key is RecipeSource.File or RecipeSource.Region).Value is { } recipe)
            throw recipe.Error("makes the people, so there are no files of schedules to inspect", "Use `cordon synthesize` to see them");

        Settings = root.Entries()["population"].Section(new KeyTable(FileSource.Keys, PopulationSources.SampleKeys));
        Pool = Settings.Count("pool");
        var rate = Settings.Number("sample_rate");
        var source = new FileSource(Settings, Paths = new StudyPaths(study ?? "", options.DataFolder));
        (Files, Loaded) = (source.Files, source.Read(runner, log));
        Sample = rate is { } given ? new SampleHint(given, "population.sample_rate", true) : Loaded.Findings.Sample ?? survey?.Hints.Sample;
        Loaded = Loaded with { Warnings = [.. survey?.Warnings ?? [], .. Loaded.Warnings, .. Doubts()] };
    }

    /// <summary>The [population] table that the files were read with.</summary>
    public Section Settings { get; }

    public StudyPaths Paths { get; }

    public PopulationFiles Files { get; }

    public LoadedPopulation Loaded { get; }

    public int? Pool { get; }

    public SampleHint? Sample { get; }

    /// <summary>Each file's role and path.</summary>
    public IEnumerable<(string Role, string Path)> Used => Files.Sources.Select(source => (source.Key, source.Value.Path))
        .Concat(Files.EventFiles.Select(day => (day.Days == Weekdays.All ? "events" : $"events, {DayNames(day.Days)}", day.Path)))
        .Concat(survey?.Hints.Used.Select(path => ("settings", path)) ?? []);

    public IEnumerable<(string Path, string Reason)> Ignored =>
        survey?.Ignored.ExceptBy(Used.Select(file => Path.GetFullPath(file.Path)), file => Path.GetFullPath(file.Path)) ?? [];

    public static bool HasObservations(IReadOnlyList<string> paths, StudyOptions options) => StudyAmong(paths) is { } study
        && (Overrides.Find(Parse(study), "calibration.observed") is not null
            || options.Overrides.Any(own => own.StartsWith("calibration.observed", StringComparison.Ordinal)));

    /// <summary>Whether a study's people come from one set of files, and are not made or counted.</summary>
    public static bool HasFiles(string study) => FromStudy(study) is var table
        && !table.Entries().Keys.Any(key => key is "recipe" or "region" or "people")
        && !table.AsText().Contains("{region}", StringComparison.Ordinal);

    private static string? StudyAmong(IReadOnlyList<string> paths) =>
        paths is [var only] && only.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) ? only : null;

    private static string DayNames(Weekdays days) => days == Weekdays.MondayToFriday
        ? "mon-fri"
        : string.Join(' ', Enum.GetValues<DayOfWeek>().Where(day => days.Includes(day)).Select(day => Setting.Word(day)[..3]));

    private static Setting Parse(string file)
    {
        using var text = InputFiles.OpenText(file);
        return new TomlText(file, hasLines: true).Parse(text.ReadToEnd());
    }

    private static Setting FromStudy(string file) => Parse(file).Entries().GetValueOrDefault("population")
        ?? throw new InputException(new Location(file), "the study has no [population]", "Add one, or name the population's files");

    private static Setting FromSurvey(FolderSurvey survey, string path)
    {
        var (at, files) = (new Location(path), survey.Files);
        var table = Table("population", at, files.Sources.Select(source => (source.Key, (object)source.Value.Path)));
        if (files.EventFiles is [_, ..] week)
        {
            table.Entries()[PopulationFiles.Events] = week is [var one]
                ? new Setting("population.events", at, one.Path)
                : Table("population.events", at, week.Select(day => (DayNames(day.Days), (object)day.Path)));
        }
        else if (survey.Hints.EndRule is { } rule && (files[PopulationFiles.Activities] ?? files[PopulationFiles.Trips]) is null
            && files[PopulationFiles.Plans] is not null)
        {
            table.Entries()[ReadingSettings.EndRule] = new Setting("population.end_rule", at, Setting.Word(rule));
        }

        return table;
    }

    private static Setting Table(string key, Location at, IEnumerable<(string Key, object Value)> entries)
    {
        var table = new Setting(key, at, new SettingMap());
        foreach (var (name, value) in entries) table.Entries()[name] = value as Setting ?? new Setting(table.KeyOf(name), at, value);
        return table;
    }

    private IEnumerable<string> Doubts()
    {
        if (survey?.Hints.Problem is { } problem) yield return problem;
        if (Sample is { IsRecorded: false, Rate: < 1 } sample)
        {
            yield return $"By {sample.Source} this is a {100 * sample.Rate:0.###} % sample, "
                + $"of some {Loaded.Population.Count / sample.Rate:N0} people. "
                + "Names often mislead, so check that, and set population.sample_rate.";
        }

        if (Loaded.Population is { Count: >= 100 } people && people.Households.Count > 0.95 * people.Count)
        {
            yield return "Nearly everyone lives alone, as in a sample of persons, so homes pass on next to no infection. "
                + "See population.attributes.household.";
        }

        if (Files.IsPlain && Loaded.Population.Persons.Find(Population.AgeName)?.Codes.Contains(AttributeColumn.Missing) != false)
        {
            yield return "Not everyone has an age. Fill the column 'age', "
                + "or name it as in population.persons = { file = \"...\", columns = { age = \"years\" } }.";
        }
    }
}
