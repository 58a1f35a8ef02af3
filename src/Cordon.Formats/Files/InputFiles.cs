using System.Text;
using Cordon.Models;

namespace Cordon.Formats.Files;

/// <summary>The one place where users' files are opened.</summary>
internal static class InputFiles
{
    /// <summary>The file's content, unpacked if its first bytes say that it is gzip, Zstandard or LZ4.</summary>
    public static Stream Open(string path) => UnpackedStream.Open(path, OpenRaw(path));

    /// <summary>The file as text, in any form of Unicode or a code page; see <see cref="DecodedText"/>.</summary>
    public static TextReader OpenText(string path, Encoding? encoding = null) => Owning(Open(path), file => DecodedText.Open(file, encoding));

    /// <summary>The file's content for a reader that jumps about in it. A packed file is unpacked into memory.</summary>
    public static Stream OpenSeekable(string path)
    {
        var stream = Open(path);
        if (stream.CanSeek) return stream;
        using var packed = stream;
        var copy = new MemoryStream();
        packed.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    /// <summary>Makes something that takes over a resource, and frees the resource if that fails.</summary>
    public static TOwner Owning<T, TOwner>(T resource, Func<T, TOwner> make)
        where T : IDisposable
    {
        try
        {
            return make(resource);
        }
        catch
        {
            resource.Dispose();
            throw;
        }
    }

    public static FileStream OpenRaw(string path)
    {
        if (Directory.Exists(path)) throw new InputException(new Location(path), "this is a folder, not a file", "Name a file in it");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16, FileOptions.SequentialScan);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(new Location(path), "there is no such file", RemedyForMissing(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(path), "the file cannot be opened", "Check that you may read it, and that no program locks it");
        }
    }

    public static string RemedyForMissing(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var neighbours = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions()).Take(1000)
                .Select(entry => Path.GetFileName(entry)).ToArray()
            : [];
        return Spelling.Nearest(Path.GetFileName(path), neighbours) is { } nearest
            ? $"Did you mean '{nearest}'? Correct the path"
            : "Correct the path";
    }

    /// <param name="offset">How far the file had been read when the damage showed; 0 if that is not known.</param>
    public static InputException Damaged(Location at, long offset = 0) => new(
        at, $"the archive is damaged or cut short{(offset > 0 ? $", at or before byte {offset:N0}" : "")}", "Copy or download it again");

    /// <summary>Whether a decoder's exception stands for bad bytes. Decoders throw every kind there is.</summary>
    public static bool IsDamage(Exception error) => error is not (InputException or OperationCanceledException);
}
