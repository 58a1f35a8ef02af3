using System.Text;
using Cordon.Models.Runs;

namespace Cordon.Studies.Results;

/// <summary>
/// A file that is written under a temporary name and takes its real one only when whole, so a failure damages nothing.
/// Of several ranks only the first writes it; the others go through the motions, and so stay in step.
/// </summary>
internal sealed class PendingFile(string path) : IDisposable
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

    public void WriteBytes(Action<Stream> write)
    {
        if (!Ranks.OfProcess.IsFirst)
        {
            write(Stream.Null);
            return;
        }

        using var stream = new FileStream(TemporaryPath, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        write(stream);
        stream.Flush(flushToDisk: true);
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
}
