using Cordon.Formats;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Populations;

/// <summary>People and schedules that are read from files.</summary>
internal sealed class FileSource : IPopulationSource
{
    public static readonly string[] Keys = [.. PopulationFiles.PlainRoles, .. PopulationFiles.MatsimRoles];

    private readonly PopulationFiles files;

    public FileSource(Section section, StudyPaths paths)
    {
        var roles = section[PopulationFiles.Plans] is null ? PopulationFiles.PlainRoles : PopulationFiles.MatsimRoles;
        if (roles == PopulationFiles.PlainRoles)
        {
            section.Require(PopulationFiles.Persons, "\"persons.csv\", or give MATSim plans");
            section.Require(PopulationFiles.Visits, "\"visits.csv\"");
        }

        foreach (var role in Keys.Except(roles))
        {
            if (section[role] is { } stray) throw stray.Error($"does not go with population.{roles[0]}", "Remove one of them");
        }

        files = new PopulationFiles(
            roles.Where(role => section[role] is not null).ToDictionary(role => role, role => paths.File(section[role]!)));
    }

    public Population Load(BatchRunner runner, IStudyLog log) => Read(files, runner, log);

    public static Population Read(PopulationFiles files, BatchRunner runner, IStudyLog log)
    {
        var loaded = log.Track("Reading the population", _ =>
            InputException.Blame(new Location(files.Paths.First().Value), () => files.Read(runner.Cancellation)));
        foreach (var warning in loaded.Warnings) log.Warn(warning);
        foreach (var (reason, count) in loaded.LeftOut) log.Note($"Left out {count:N0} persons: {reason}.");
        return loaded.Population;
    }
}
