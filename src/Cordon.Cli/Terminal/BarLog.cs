using System.Diagnostics;
using Spectre.Console;

namespace Cordon.Cli.Terminal;

/// <summary>Progress as a live bar, which gives way to one line with the time taken.</summary>
internal sealed class BarLog(TextWriter writer) : PlainLog(writer)
{
    private readonly IAnsiConsole console =
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
    private bool showing;

    public override void Note(string message) => console.Write(new Text(PrintableWriter.Clean(message) + Environment.NewLine));

    public override T Track<T>(string title, Func<Action<double>, T> work)
    {
        // The terminal has room for one live bar, so work inside other work goes without.
        if (showing) return work(_ => { });
        showing = true;
        try
        {
            var clock = Stopwatch.StartNew();
            var result = console.Progress().AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context =>
                {
                    var bar = context.AddTask(Markup.Escape(PrintableWriter.Clean(title)), maxValue: 1).IsIndeterminate();
                    return work(share => bar.IsIndeterminate(false).Value = share);
                });
            Note($"{title}: {clock.Elapsed.TotalSeconds:0.0} s");
            return result;
        }
        finally
        {
            showing = false;
        }
    }
}
