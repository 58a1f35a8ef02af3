using System.Diagnostics;
using Cordon.Models;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Results;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Searching;

/// <summary>Keeps a study's searches in the results folder, as the latest checkpoint and the one before. Only the first rank touches them.</summary>
internal sealed class Checkpoint : SearchMemory
{
    public const string Folder = "checkpoints", Latest = "search.checkpoint", Previous = "search.previous.checkpoint";

    // Saving takes at most about one part in so many of the time.
    private const int WorkPerSave = 50;

    private static readonly TimeSpan LeastInterval = TimeSpan.FromSeconds(1);

    // What does not bear on a search's course, and may change between a stop and a resume.
    private static readonly string[] FreeKeys =
        ["title", "policies", "sweeps", "analysis", "areas", "report", .. SearchSection.FreeKeys.Select(key => $"search.{key}")];

    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private readonly IStudyLog log;
    private readonly string folder, latest, previous, fingerprint;
    private readonly bool writes;
    private TimeSpan interval = LeastInterval;
    private bool latestIsOurs, previousIsOurs, saved, warned;

    /// <param name="keepsFinished">Whether the finished search of another study is refused too, and not only an unfinished one.</param>
    public Checkpoint(Study study, ResultsFolder results, Ranks ranks, IStudyLog log, bool keepsFinished)
    {
        this.log = log;
        folder = results.PathOf(Folder);
        writes = ranks.IsFirst;
        (latest, previous) = (Path.Combine(folder, Latest), Path.Combine(folder, Previous));
        fingerprint = results.ProvenanceOf(study).FingerprintWithout(FreeKeys);
        var found = writes && !results.Restarts ? Find(study.RequireSearch().Limits.Evaluations, keepsFinished) : null;
        if (CheckpointFile.Parse(ranks.Exchange(found ?? [])[0], latest) is not { } earlier) return;
        log.Note($"Going on from the checkpoint in {folder}.");
        IsResumed = true;
        foreach (var (name, part) in earlier.Parts) Keep(name, () => part);
    }

    public bool IsResumed { get; }

    public override void Pause()
    {
        if (sinceSave.Elapsed >= interval) Save(finished: false);
    }

    /// <summary>Whether it was stored. A failure costs only the chance to resume, so the search goes on.</summary>
    public bool Save(bool finished)
    {
        if (!writes) return false;
        sinceSave.Restart();
        var stored = false;
        try
        {
            Directory.CreateDirectory(folder);
            if (!saved) PendingFile.Sweep(folder);
            using var file = new PendingFile(latest);
            file.WriteBytes(stream => stream.Write(new CheckpointFile(fingerprint, finished, Parts()).ToBytes()));
            if (latestIsOurs) File.Move(latest, previous, overwrite: true);
            else if (!previousIsOurs) File.Delete(previous);
            (previousIsOurs, latestIsOurs) = (previousIsOurs || latestIsOurs, false);
            file.Commit();
            stored = saved = latestIsOurs = true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!warned) log.Warn($"{folder}: no checkpoint could be written, and the search goes on without. {error.Message}");
            warned = true;
        }

        interval = TimeSpan.FromTicks(Math.Max(LeastInterval.Ticks, WorkPerSave * sinceSave.Elapsed.Ticks));
        sinceSave.Restart();
        return stored;
    }

    /// <summary>Removes what this search has saved.</summary>
    public void Discard()
    {
        foreach (var path in saved ? [latest, previous] : Array.Empty<string>()) File.Delete(path);
    }

    private byte[]? Find(long budget, bool keepsFinished)
    {
        foreach (var path in new[] { latest, previous }.Where(File.Exists))
        {
            var bytes = File.ReadAllBytes(path);
            if (CheckpointFile.Parse(bytes, path) is not { } file)
            {
                var fallback = path == latest && File.Exists(previous) ? "the one before" : "its start";
                log.Warn($"{path} is damaged, so the search goes back to {fallback}.");
                continue;
            }

            var reached = file.Parts.Select(entry => entry.Part.LeastBudget).DefaultIfEmpty().Max();
            if (file.Fingerprint == fingerprint && reached <= budget)
            {
                (latestIsOurs, previousIsOurs) = (path == latest, path == previous);
                return bytes;
            }

            if (file.Finished && !keepsFinished) return null;
            throw new InputException(
                new Location(path),
                file.Fingerprint == fingerprint
                    ? $"this checkpoint is past {reached:N0} evaluations, which is more than search.evaluations"
                    : "this checkpoint is of another study, seed or input",
                "Choose another folder with --out; or to discard it, add --restart or delete its folder");
        }

        return null;
    }
}
