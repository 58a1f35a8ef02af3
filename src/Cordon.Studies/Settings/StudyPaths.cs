using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Studies.Settings;

/// <summary>Finds the files that a study names, and remembers them for the manifest.</summary>
internal sealed class StudyPaths(string studyFile, string? dataFolder)
{
    private const string DataPrefix = "data:";

    private readonly OrderedDictionary<string, string> inputs = [];

    // Files that name further files, each with its folder as the study spells it.
    private readonly Dictionary<string, string> included = [];

    private readonly Dictionary<Setting, string> named = [];

    public string? DataFolder => dataFolder;

    /// <summary>Each input file: its path as the study gives it, and as it opens.</summary>
    public IReadOnlyDictionary<string, string> Inputs => inputs;

    /// <summary>The path of an input file, which must exist.</summary>
    public string File(Setting setting)
    {
        var path = Resolve(setting);
        if (Directory.Exists(path)) throw setting.Error($"names the folder {path}", "Name a file");
        if (!System.IO.File.Exists(path))
            throw setting.Error($"names {path}, and there is no such file", InputFiles.RemedyForMissing(path));
        if (!setting.Text().StartsWith(DataPrefix, StringComparison.Ordinal)) named[setting] = path;
        var isAbsolute = setting.Text().StartsWith(DataPrefix, StringComparison.Ordinal) || Path.IsPathRooted(setting.Text());
        return inputs[(isAbsolute ? "" : included.GetValueOrDefault(setting.At.Source)) + setting.Text()] = path;
    }

    /// <summary>The file that a setting named; null if it named none, or one in the data folder.</summary>
    public string? NamedBy(Setting setting) => named.GetValueOrDefault(setting);

    /// <summary>The path of an input file whose own paths are relative to it.</summary>
    public string Include(Setting setting)
    {
        var (path, text) = (File(setting), setting.Text().Replace('\\', '/'));
        included[path] = text[..(text.LastIndexOf('/') + 1)];
        return path;
    }

    /// <summary>
    /// How a study in <paramref name="folder"/> should name a file: relative to it where they are near, with forward slashes.
    /// </summary>
    public static string Spell(string path, string folder, bool howeverFar = false)
    {
        var relative = Path.GetRelativePath(folder, path).Replace('\\', '/');
        var near = (howeverFar || !relative.StartsWith("../../../", StringComparison.Ordinal)) && Path.Exists(Path.Combine(folder, relative));
        return near ? relative : Path.GetFullPath(path).Replace('\\', '/');
    }

    /// <summary>A short name for a study: its file's, or its folder's if the file is study.toml.</summary>
    public static string NameAfter(string file) => Path.GetFileNameWithoutExtension(file) is var stem and not "study"
        ? stem
        : Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file))) is { Length: > 0 } folder ? folder : "study";

    private string Resolve(Setting setting)
    {
        var text = setting.Text().Replace('\\', '/');
        if (text.Contains('\0')) throw setting.Error("is no path", "Name a file");
        if (text.StartsWith(DataPrefix, StringComparison.Ordinal))
        {
            return Path.Join(
                dataFolder ?? throw setting.Error($"is {Spelling.Quote(text)}, but no data folder is given", "Add --data DIR"),
                text[DataPrefix.Length..]);
        }

        if (included.ContainsKey(setting.At.Source)) return Path.Combine(Path.GetDirectoryName(setting.At.Source) ?? "", text);

        // Someone who types a path after --set means it from where they stand.
        var besideStudy = Path.Combine(Path.GetDirectoryName(studyFile) ?? "", text);
        return setting.At.Source != studyFile && !Path.Exists(besideStudy) && Path.Exists(text) ? text : besideStudy;
    }
}
