using Cordon.Formats.Discovery;
using Cordon.Formats.Files;
using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;
using static Cordon.Formats.Discovery.PopulationFiles;

namespace Cordon.Studies.Populations;

/// <summary>People and schedules that are read from files.</summary>
internal sealed class FileSource : IPopulationSource
{
    private static readonly string[] XmlRoles = [Plans, Facilities, PersonAttributes];

    public static readonly KeyTable Keys = new(KeyTable.Of(Roles, FormOf), ReadingSettings.Keys);

    public FileSource(Section section, StudyPaths paths)
    {
        CheckCombination(section);
        var sources = Roles.Where(role => role != Events && section[role] is not null).ToDictionary(
            role => role, role => XmlRoles.Contains(role) ? new TableSource(paths.File(section[role]!)) : TableSetting.Read(section[role]!, paths));
        Files = new PopulationFiles(sources, section[Events] is { } events ? Week(events, paths) : []) { Rules = ReadingSettings.Read(section) };
    }

    public PopulationFiles Files { get; }

    public Population Load(BatchRunner runner, IStudyLog log)
    {
        var loaded = Read(runner, log);
        if (!loaded.HasSchedules)
        {
            throw new InputException(
                new Location(Files.Main), "these persons have no schedules, so there is nothing to simulate",
                "Add population.visits, plans, events, activities or trips");
        }

        Tell(loaded, log);
        return loaded.Population;
    }

    /// <summary>Reads the files, even if they are only part of a scenario.</summary>
    public LoadedPopulation Read(BatchRunner runner, IStudyLog log) => log.Track("Reading the population", _ => Files.Read(runner.Cancellation));

    public static void Tell(LoadedPopulation loaded, IStudyLog log)
    {
        foreach (var warning in loaded.Warnings) log.Warn(warning);
        foreach (var (reason, count) in loaded.LeftOut) log.Note($"Left out {count:N0} persons: {reason}.");
    }

    private static Form FormOf(string role) =>
        role == Events ? Form.OneOrByName(Form.Text) : XmlRoles.Contains(role) ? Form.Text : TableSetting.Forms;

    private static void CheckCombination(Section section)
    {
        Setting? First(params string[] keys) => keys.Select(key => section[key]).FirstOrDefault(setting => setting is not null);

        if (First(Visits, PopulationFiles.Places) is { } plain)
        {
            if (First([.. Keys.Names.Except(PlainRoles)]) is { } stray) throw stray.Error($"does not go with {plain.Key}", "Remove one of them");
            section.Require(Persons, "\"persons.csv\"");
        }

        var schedules = ((string[])[Events, Activities, Trips]).Select(key => section[key]).OfType<Setting>().ToArray();
        if (schedules is [var first, var second, ..]) throw second.Error($"does not go with {first.Key}", "Remove one of them");
        if (schedules is [] && section[Plans] is null) section.Require(Persons, "\"persons.csv\", or give MATSim plans");
        if (section[ReadingSettings.EndRule] is { } rule && (section[Plans] is null || schedules is not []))
            throw rule.Error("is for schedules that come from plans, and these do not", "Remove it");
    }

    private static List<(Weekdays, string)> Week(Setting events, StudyPaths paths)
    {
        if (!events.IsTable) return [(Weekdays.All, paths.File(events))];
        var (week, covered) = (new List<(Weekdays, string)>(), Weekdays.None);
        foreach (var (key, file) in events.Entries())
        {
            if (!TextValues.TryWeekdays(key, out var days)) throw file.Error("names no weekdays", "Write them as mon-fri, sat or sun");
            if ((covered & days) != 0) throw file.Error("names a day that has a file already", "Give each day one file");
            covered |= days;
            week.Add((days, paths.File(file)));
        }

        return covered == Weekdays.All ? week : throw events.Error($"has no file for {Weekdays.All & ~covered}", "Give each day one file");
    }
}
