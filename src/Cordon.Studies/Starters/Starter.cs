using Cordon.Formats;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Studies.Populations;
using Cordon.Studies.Results;

namespace Cordon.Studies.Starters;

/// <summary>Writes a first study that runs as it is.</summary>
internal static class Starter
{
    /// <param name="populationPath">A folder or a file; null for the built-in town, which is then written beside the study.</param>
    public static void Write(string studyFile, string? populationPath, BatchRunner runner, IStudyLog log)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(studyFile))!;
        var files = populationPath is null ? null : PopulationFiles.Discover(populationPath);
        files ??= PopulationFiles.Discover(UnpackTown(folder));
        var population = FileSource.Read(files, runner, log);
        var choices = InputException.Blame(new Location(populationPath ?? folder), () => new StarterChoices(population));
        if (choices.Pools) log.Note($"{StarterText.PoolReason(choices)} The study turns it on, as population.pool.");
        if (!choices.HasAges) log.Warn("Not everyone has an age, so the study has one group and one fatality for all.");

        ResultsFolder.Prepare(folder);
        var source = files.Paths.Select(file => $"{file.Key} = {StarterText.Quoted(StudyPaths.Spell(file.Value, folder))}");
        var title = populationPath is null ? "An invented town" : Study.NameAfter(studyFile);
        PendingFile.Replace(studyFile, writer => writer.Write(StarterText.Write(title, source, choices)));
    }

    private static string UnpackTown(string folder)
    {
        var town = Path.Combine(folder, "demo-town");
        ResultsFolder.Prepare(town);
        foreach (var name in new[] { "persons.csv", "visits.csv" })
        {
            using var content = typeof(Starter).Assembly.GetManifestResourceStream(name)!;
            using var file = new PendingFile(Path.Combine(town, name));
            file.WriteBytes(content.CopyTo);
            file.Commit();
        }

        return town;
    }
}
