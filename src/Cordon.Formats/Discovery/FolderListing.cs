using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Discovery;

/// <summary>The files at and beside some paths, with their roles.</summary>
internal sealed class FolderListing
{
    private readonly HashSet<string> seen = [];

    public FolderListing(IReadOnlyList<string> paths)
    {
        foreach (var path in paths.Where(path => !Path.Exists(path)))
            throw new InputException(new Location(path), "there is no such file or folder", InputFiles.RemedyForMissing(path));
        var files = paths.Where(File.Exists).ToArray();
        foreach (var file in files) Look(file, isAsked: true, isNamed: true);
        foreach (var folder in paths.Where(Directory.Exists)) LookInto(folder);
        foreach (var file in files.SelectMany(file => Entries(Path.GetDirectoryName(file)!, Directory.GetFiles)))
        {
            if (FileKinds.LooksVital(file) || FileKinds.StemOf(file) is var stem && (stem.Contains("config") || stem == "places"))
                Look(file, isAsked: false, isNamed: false);
        }
    }

    public List<FoundFile> Found { get; } = [];

    public List<(string Path, string Reason)> Ignored { get; } = [];

    private static IEnumerable<string> Entries(string folder, Func<string, string, EnumerationOptions, string[]> list) =>
        list(folder is "" ? "." : folder, "*", new EnumerationOptions()).Select(entry => Path.Combine(folder, Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal);

    // A scenario's folder may keep its population one level down, as in output/.
    private void LookInto(string folder)
    {
        var before = Found.Count;
        foreach (var file in Entries(folder, Directory.GetFiles)) Look(file, isAsked: true, isNamed: false);
        if (Found.Skip(before).Any(file => file.Role == PopulationFiles.Persons || PopulationFiles.ScheduleRoles.Contains(file.Role))) return;
        foreach (var file in Entries(folder, Directory.GetDirectories).SelectMany(inner => Entries(inner, Directory.GetFiles)))
        {
            if (FileKinds.LooksVital(file) || FileKinds.StemOf(file).Contains("config")) Look(file, isAsked: true, isNamed: false);
        }
    }

    private void Look(string path, bool isAsked, bool isNamed)
    {
        if (!seen.Add(Path.GetFullPath(path))) return;
        var reason = "not needed";
        try
        {
            // Excel leaves a ~$ file beside a workbook that is open.
            var isCandidate = isNamed || (FileKinds.HasKnownExtension(path) && !Path.GetFileName(path).StartsWith('~'));
            if (isCandidate && FileKinds.RoleOf(path) is { } role)
            {
                Found.Add(new FoundFile(path, role, isAsked, isNamed));
                return;
            }

            if (isCandidate && FileKinds.LooksVital(path)) reason = "its columns or root element are not those of a population file";
        }
        catch (InputException error) when (!isNamed && !(isAsked && FileKinds.LooksVital(path) && !IsText(path)))
        {
            reason = $"unreadable: {error.Problem}";
        }

        if (isNamed)
        {
            throw new InputException(
                new Location(path), "neither its root element nor its header is that of a population file",
                "Give plans, events, or a table of persons, visits, activities or trips; docs/inputs.md lists their columns");
        }

        if (isAsked) Ignored.Add((path, reason));
    }

    // A run leaves notes and statistics as .txt, under all sorts of names.
    private static bool IsText(string path) => path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);
}
