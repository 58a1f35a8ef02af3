using System.Text.Json.Nodes;
using Cordon.Cli;
using Cordon.Cli.Terminal;

namespace Cordon.Tests.Support;

/// <summary>One call of the command line, in this process.</summary>
internal sealed record Tool(int Exit, string Output, string Error)
{
    /// <summary>The executable, for tests that need a process of its own.</summary>
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "Cordon.Cli.exe" : "Cordon.Cli");

    public static Tool Run(params string[] arguments) => Run(TestContext.Current.CancellationToken, arguments);

    public static Tool Run(CancellationToken cancellation, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var exit = App.Run(arguments, new Streams(output, error, IsTerminal: false), cancellation);
        return new Tool(exit, output.ToString(), error.ToString());
    }

    public static Tool Succeeds(params string[] arguments) => Run(arguments).IsSuccess();

    public static JsonNode Json(params string[] arguments) => JsonNode.Parse(Succeeds([.. arguments, "--json"]).Output)!;

    public Tool IsSuccess()
    {
        Assert.True(Exit == 0, Error);
        return this;
    }

    /// <summary>Asserts exit 2, no result, and one error line that holds all these pieces.</summary>
    public void IsRefused(params string[] pieces)
    {
        Assert.True(Exit == 2, $"Exit {Exit}: {Error}");
        Assert.Empty(Output);
        var message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        foreach (var piece in pieces) Assert.Contains(piece, message);
    }
}
