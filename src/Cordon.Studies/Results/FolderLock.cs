using Cordon.Models;

namespace Cordon.Studies.Results;

/// <summary>Keeps a second process out of a results folder. The system frees the lock however its process ends.</summary>
internal static class FolderLock
{
    public const string FileName = ".lock";

    private static Claims? kept;

    /// <summary>Until the result is disposed, each folder that is claimed stays locked. Otherwise a claim only checks that it is free.</summary>
    public static IDisposable KeepClaims() => kept = [];

    public static void Claim(string folder)
    {
        var path = Path.GetFullPath(Path.Combine(folder, FileName));
        if (kept?.ContainsKey(path) == true) return;
        try
        {
            var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
            if (kept?.TryAdd(path, file) != true) file.Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(folder), "another process is using this results folder", "Wait for it to end, or choose another folder with --out");
        }
    }

    private sealed class Claims : Dictionary<string, FileStream>, IDisposable
    {
        public void Dispose()
        {
            foreach (var file in Values) file.Dispose();
            kept = null;
        }
    }
}
