using System.Diagnostics;
using Cordon.Studies;

namespace Cordon.Cli.Terminal;

/// <summary>Progress as plain lines, for log files: one when a piece of work starts, and one every few seconds while it lasts.</summary>
internal class PlainLog(TextWriter writer) : IStudyLog
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    public void Warn(string message) => Note($"warning: {message}");

    public virtual void Note(string message) => writer.WriteLine(PrintableWriter.Clean(message));

    public virtual T Track<T>(string title, Func<Action<double>, T> work)
    {
        Note($"{title}...");
        var sinceLine = Stopwatch.StartNew();
        return work(share =>
        {
            lock (sinceLine)
            {
                if (sinceLine.Elapsed < Interval) return;
                sinceLine.Restart();
                Note($"{title}: {100 * share:0} %");
            }
        });
    }
}
