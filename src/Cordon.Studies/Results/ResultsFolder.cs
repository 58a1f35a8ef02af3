using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Results;

/// <summary>
/// The folder that takes a study's results. Opening it proves that it can be written, before any long work, and keeps other processes out.
/// What is stored in it is taken back at its disposal, unless it has been kept.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    public const string Report = "report.html";

    private readonly Dictionary<IStudyRecord, Provenance> provenances = [];
    private readonly FolderChange change;
    private readonly IStudyLog log;
    private readonly string? earlierFingerprint;
    private FileStream? claim;

    public ResultsFolder(string path, IStudyLog log)
    {
        (Path, change, this.log) = (path, new FolderChange(path), log);
        Prepare(path);
        if (Ranks.OfProcess.IsFirst) claim = InputFiles.Owning(FolderLock.Claim(path), Tidied);

        // If the first rank is refused, the others learn it here and not after loading a population.
        Ranks.OfProcess.Meet();
        earlierFingerprint = Manifest.Read(path)?.Fingerprint;
    }

    public string Path { get; }

    /// <summary>Whether a search starts from nothing, whatever checkpoint the folder holds.</summary>
    public bool Restarts { get; init; }

    /// <summary>
    /// results/ beside the study, with a folder inside for a study not named study.toml; or here, if the study's folder is read-only.
    /// </summary>
    public static string DefaultFor(string studyFile)
    {
        var folder = System.IO.Path.GetDirectoryName(studyFile) ?? "";
        var readOnly = !OperatingSystem.IsWindows()
            && !File.GetUnixFileMode(folder.Length > 0 ? folder : ".").HasFlag(UnixFileMode.UserWrite);
        var shared = readOnly || System.IO.Path.GetFileNameWithoutExtension(studyFile) != "study";
        return System.IO.Path.Combine(readOnly ? "" : folder, "results", shared ? StudyPaths.NameAfter(studyFile) : "");
    }

    /// <summary>Makes a folder if need be, and refuses one that cannot be written.</summary>
    public static void Prepare(string path)
    {
        if (!Ranks.OfProcess.IsFirst) return;
        try
        {
            Directory.CreateDirectory(path);
            using var probe = new PendingFile(System.IO.Path.Combine(path, "probe"));
            File.WriteAllBytes(probe.TemporaryPath, []);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                new Location(path), File.Exists(path) ? "this is a file, not a folder" : "this folder cannot be written", "Choose another");
        }
    }

    /// <summary>For a command that only reads: puts back the earlier results, if a process died while it replaced them.</summary>
    public static void MakeWhole(string path, IStudyLog log)
    {
        if (new FolderChange(path).IsUnfinished) new ResultsFolder(path, log).Dispose();
    }

    /// <summary>Gives a whole file its real name.</summary>
    public void Put(PendingFile file)
    {
        if (claim is not null) change.Put(System.IO.Path.GetFileName(file.FinalPath), file.TemporaryPath);
    }

    public void Remove(string name)
    {
        if (claim is not null) change.Put(name, null);
    }

    /// <summary>Makes all that has been stored final, frees the folder, and says what it still holds of other studies.</summary>
    public void Keep()
    {
        if (claim is null) return;
        var manifest = change.Includes(Manifest.FileName) ? Manifest.Read(Path) : null;
        var strays = manifest?.Stages.Where(stage => manifest.CurrentOrBasis(stage.Key) is null).Select(stage => $"the tables of `{stage.Key}`");
        if (manifest is not null && manifest.Fingerprint != earlierFingerprint && File.Exists(PathOf(Report)) && !change.Includes(Report))
            strays = strays!.Append(Report);
        var isSaid = change.Includes(Report);
        change.Keep();
        Dispose();
        if (!isSaid && strays?.ToArray() is [_, ..] names)
            log.Warn($"{Path} also holds {string.Join(", ", names)}, which came from other settings or inputs.");
    }

    public void Dispose()
    {
        using var held = claim;
        claim = null;
        if (held is not null) change.Undo();
    }

    public string PathOf(string file) => System.IO.Path.Combine(Path, file);

    /// <summary>The study's inputs are hashed once, when this is first asked.</summary>
    public Provenance ProvenanceOf(IStudyRecord study) =>
        provenances.TryGetValue(study, out var known) ? known : provenances[study] = new(study);

    private FileStream Tidied(FileStream held)
    {
        var wasUnfinished = change.IsUnfinished;
        change.Undo();
        if (wasUnfinished) log.Warn($"{Path}: a command ended before it had stored all its results, so the earlier ones have been put back.");
        PendingFile.Sweep(Path);
        Manifest.Read(Path);
        return held;
    }
}
