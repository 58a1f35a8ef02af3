using System.Text;
using System.Text.RegularExpressions;
using Cordon.Models.Runs;

namespace Cordon.Studies.Results;

/// <summary>
/// A file that is written under a temporary name and takes its real one only when whole, so a failure damages nothing.
/// Of several ranks only the first writes it; the others go through the motions, and so stay in step.
/// </summary>
internal sealed partial class PendingFile(string path) : IDisposable
{
    public string FinalPath { get; } = path;

    public string TemporaryPath { get; } =
        Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Path.GetFileName(path)}.{Guid.NewGuid():N}.tmp");

    public static void Replace(string path, Action<TextWriter> write)
    {
        using var file = new PendingFile(path);
        file.WriteText(write);
        file.Commit();
    }

    /// <summary>Removes what a killed process has left in a folder.</summary>
    public static void Sweep(string folder)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = 0 };
        foreach (var file in Directory.GetFiles(folder, ".*.tmp", hiddenToo).Where(file => Temporary().IsMatch(file))) File.Delete(file);
    }

    public void WriteBytes(Action<Stream> write)
    {
        if (!Ranks.OfProcess.IsFirst)
        {
            write(Stream.Null);
            return;
        }

        try
        {
            using var stream = new FileStream(TemporaryPath, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
            write(stream);
            stream.Flush(flushToDisk: true);
        }
        catch (ArgumentOutOfRangeException error) when (error.Message.Contains("file length", StringComparison.Ordinal))
        {
            // That is how .NET reports a limit on the size of files.
            throw new IOException($"{FinalPath} would be larger than the system allows. Raise the limit (ulimit -f), or use another disk.", error);
        }
    }

    public void WriteText(Action<TextWriter> write) => WriteBytes(stream =>
    {
        using var writer =
            new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public void Commit()
    {
        if (Ranks.OfProcess.IsFirst) File.Move(TemporaryPath, FinalPath, overwrite: true);
    }

    public void Dispose()
    {
        if (Ranks.OfProcess.IsFirst) File.Delete(TemporaryPath);
    }

    [GeneratedRegex(@"\.[0-9a-f]{32}\.tmp$")]
    private static partial Regex Temporary();
}
