using System.IO.Compression;
using Cordon.Models;

namespace Cordon.Formats.Files;

/// <summary>The one place where users' files are opened.</summary>
internal static class InputFiles
{
    /// <summary>The file's content, unpacked if its first bytes say that it is gzip.</summary>
    public static Stream Open(string path)
    {
        var file = OpenRaw(path);
        var isGzip = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        return isGzip ? new BufferedStream(new GZipStream(file, CompressionMode.Decompress), 1 << 16) : file;
    }

    /// <summary>The file as text: UTF-8, or what its byte-order mark says.</summary>
    public static TextReader OpenText(string path) => new StreamReader(Open(path), bufferSize: 1 << 16);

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

    public static InputException Damaged(Location at) => new(at, "the archive is damaged or cut short", "Copy or download it again");
}
