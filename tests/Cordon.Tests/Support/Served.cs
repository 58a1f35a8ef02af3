using System.Text.Json.Nodes;
using Cordon.Cli;
using Cordon.Cli.Terminal;

namespace Cordon.Tests.Support;

/// <summary>`cordon serve` in this process, on a free port of loopback.</summary>
internal sealed class Served : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task<int> exit;

    public Served(params string[] arguments)
    {
        var (output, error) = (new Announcement(), new StringWriter());
        exit = Task.Factory.StartNew(
            () => App.Run(["serve", .. arguments, "--port", "0", "--json"], new Streams(output, error, IsTerminal: false), stop.Token),
            TaskCreationOptions.LongRunning);
        if (Task.WaitAny(output.Url.Task, exit) == 1) Assert.Fail(error.ToString());
        Address = new Uri(output.Url.Task.Result);
    }

    public Uri Address { get; }

    public void Dispose()
    {
        stop.Cancel();
        Assert.Equal(App.Interrupted, exit.Result);
        stop.Dispose();
    }

    private sealed class Announcement : StringWriter
    {
        public TaskCompletionSource<string> Url { get; } = new();

        public override void WriteLine(string? value)
        {
            if (JsonNode.Parse(value!)!["url"] is { } url) Url.SetResult((string)url!);
        }
    }
}
