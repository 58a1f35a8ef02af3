using Cordon.Models;

namespace Cordon.Studies.Results;

/// <summary>
/// Replaces several files of a folder, all or none. Each earlier file waits in a subfolder until the change is kept, so whoever finds that
/// subfolder knows that the results are not whole, and can put them back. Only the holder of the folder's lock may do either.
/// </summary>
internal sealed class FolderChange(string folder)
{
    public const string Unfinished = "cordon-unfinished";

    // Marks a file that was not there before.
    private const string WasAbsent = ".was-absent";
    private const string Finished = ".cordon-finished";

    private readonly string waiting = Path.Combine(folder, Unfinished);
    private readonly HashSet<string> changed = [];

    public bool IsUnfinished => Directory.Exists(waiting);

    public bool Includes(string name) => changed.Contains(name);

    /// <param name="source">The file that takes this name; null to remove the one that has it.</param>
    public void Put(string name, string? source)
    {
        var path = Path.Combine(folder, name);
        if (changed.Add(name))
        {
            Directory.CreateDirectory(waiting);
            if (File.Exists(path)) File.Move(path, Path.Combine(waiting, name));
            else File.WriteAllBytes(Path.Combine(waiting, name + WasAbsent), []);
        }

        if (source is null) File.Delete(path);
        else File.Move(source, path, overwrite: true);
    }

    public void Keep()
    {
        // This one step makes the change final.
        if (IsUnfinished) Directory.Move(waiting, Path.Combine(folder, Finished));
        changed.Clear();
        DropFinished();
    }

    /// <summary>Puts the earlier files back. It may itself be cut short, and done again.</summary>
    public void Undo()
    {
        changed.Clear();
        DropFinished();
        if (!IsUnfinished) return;
        try
        {
            foreach (var earlier in Directory.GetFiles(waiting)) PutBack(earlier);
            Directory.Delete(waiting);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(folder),
                $"these results are part old and part new, and the earlier files in {Unfinished}/ cannot be put back ({error.Message.TrimEnd('.')})",
                "Close any program that has a table open, and run the command again");
        }
    }

    private void PutBack(string earlier)
    {
        var name = Path.GetFileName(earlier);
        if (!name.EndsWith(WasAbsent, StringComparison.Ordinal))
        {
            File.Move(earlier, Path.Combine(folder, name), overwrite: true);
            return;
        }

        if (Path.Combine(folder, name[..^WasAbsent.Length]) is var added && File.Exists(added)) File.Delete(added);
        File.Delete(earlier);
    }

    private void DropFinished()
    {
        if (Path.Combine(folder, Finished) is var path && Directory.Exists(path)) Directory.Delete(path, recursive: true);
    }
}
