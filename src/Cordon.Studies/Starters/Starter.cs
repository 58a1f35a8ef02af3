using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Studies.Populations;
using Cordon.Studies.Presets;
using Cordon.Studies.Results;
using Cordon.Studies.Schema;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Starters;

/// <summary>Writes a first study that runs as it is.</summary>
internal static class Starter
{
    /// <param name="paths">Folders and files; none for the built-in town.</param>
    /// <param name="options">Its overrides may set keys of [population], which the study then keeps.</param>
    public static void Write(string studyFile, IReadOnlyList<string> paths, Preset preset, StudyOptions options, BatchRunner runner, IStudyLog log)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(studyFile))!;
        var inspection = new Inspection(paths.Count > 0 ? paths : [UnpackTown(folder)], options, runner, log);
        FileSource.Tell(inspection.Loaded, log);
        var choices = log.Track("Trying an epidemic", _ =>
            InputException.Blame(new Location(inspection.Files.Main), () => new StarterChoices(inspection, preset, runner)));
        if (choices.Pools) log.Note($"{StarterText.PoolReason(choices)} The study turns it on, as population.pool.");
        if (!choices.HasAges) log.Note("Without everyone's age, the study has one group and the same risks for all.");
        if (choices.MissingAge is { } age) log.Note($"The study gives those with no age the median, {age}, as population.missing_age.");
        if (!choices.HasAgents) log.Warn(string.Join(' ', StarterText.NoAgents(preset)));

        ResultsFolder.Prepare(folder);
        var title = paths.Count == 0 ? "An invented town" : StudyPaths.NameAfter(studyFile);
        var text = StarterText.Write(title, StarterPopulation.Lines(inspection, choices, folder), choices);
        PendingFile.Replace(Path.Combine(folder, StudySchema.FileName), writer => writer.WriteLine(StudySchema.Text(StudySchema.OfStudy())));
        PendingFile.Replace(studyFile, writer => writer.Write(text));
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
