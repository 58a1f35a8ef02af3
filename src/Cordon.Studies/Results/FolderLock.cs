using Cordon.Models;

namespace Cordon.Studies.Results;

/// <summary>Keeps a second process out of a results folder. The system frees the lock however its process ends.</summary>
internal static class FolderLock
{
    public const string FileName = ".lock";

    public static FileStream Claim(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(folder), "another process is using this results folder", "Wait for it to end, or choose another folder with --out");
        }
    }
}
