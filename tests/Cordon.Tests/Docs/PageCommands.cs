using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>Finds the commands and blocks in the manual's text, and runs the commands as a reader's shell would.</summary>
internal static class PageCommands
{
    private const string Prompt = "    cordon ", Launcher = "    mpiexec -n 2 ";

    /// <summary>What follows `cordon` on each indented line.</summary>
    public static IEnumerable<string> In(string text) => text.Split('\n').Select(line => line.Replace(Launcher, "    "))
        .Where(line => line.StartsWith(Prompt, StringComparison.Ordinal)).Select(line => line[Prompt.Length..].Trim());

    public static IEnumerable<string> Blocks(string text, string language) =>
        Regex.Matches(text, $"^```{language}\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value);

    /// <summary>Asserts success, and returns the standard output. A closing `>> FILE` appends it to that file.</summary>
    public static async Task<string> Run(string command, string folder, Func<IEnumerable<string>, IEnumerable<string>>? adapt = null)
    {
        var parts = command.Split(" >> ");
        var words = CommandLineParser.SplitCommandLine(parts[0]);
        using var process = Process.Start(new ProcessStartInfo(Tool.Program, adapt?.Invoke(words) ?? words)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var cancellation = TestContext.Current.CancellationToken;
        var streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        await process.WaitForExitAsync(cancellation);
        Assert.True(process.ExitCode == 0, $"cordon {command}\n{streams[1]}");
        if (parts is [_, var file]) File.AppendAllText(Path.Combine(folder, file), streams[0]);
        return streams[0];
    }
}
