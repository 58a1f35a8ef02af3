using System.CommandLine.Parsing;
using System.Diagnostics;
using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>Runs each page's `cordon` commands in order, in a copy of the folders that they name.</summary>
public sealed class CommandTests : IDisposable
{
    private const string Prompt = "    cordon ", Launcher = "    mpiexec -n 2 ", Data = "../shared/data";

    // What makes a command short, by a word in it.
    private static readonly (string Word, string[] Settings)[] Budgets =
    [
        (Data, ["population.share=0.005"]),
        ("calibrate ", ["calibration.starts=1", "calibration.iterations=1", "calibration.errors=linear", "calibration.replicates=10"]),
        ("calibrate examples/vaud/autumn", ["calibration.start_share=1", "agents.transmission=0.01"]),
        ("calibrate examples/vaud/autumn", ["calibration.runs=2", "calibration.fresh_runs=5"]),
        ("calibrate examples/vaud/summer", ["calibration.runs=2", "calibration.fresh_runs=5"]),
        ("questions-2024", ["search.evaluations=500"]),
        ("scenarios-2023", ["search.evaluations=60", "search.finalists=5", "search.fresh_runs=2"]),
        ("october-2020", ["population.share=0.02", "population.sample_rate=0.02", "uncertainty.draws=4", "search.evaluations=300"]),
        ("vaccination.toml", ["agents.runs=2"]),
        ("vaud/study.toml", ["search.evaluations=5000"]),
        ("tutorial/study.toml", ["search.evaluations=5000"]),
        ("my-town/study.toml", ["search.evaluations=5000"]),
    ];

    // These take no longer for more people, and have no free parameters.
    private static readonly string[] Drifting = ["switzerland/forecast.toml", "2020-2021.toml"];

    private readonly Scratch scratch = new();

    // The dashboard's page starts with the demo, which has tests of its own.
    public static TheoryData<string> Pages => [.. Manual.Pages.Where(page => page != "docs/dashboard.md" && Commands(page).Any())];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_commands_of_a_page_succeed(string page)
    {
        Repository.RunsInCi();
        foreach (var folder in new[] { "examples", "tests/cases" }) scratch.Copy(folder, folder);
        scratch.Copy("tests/cases/town", "path/to/scenario");
        foreach (var command in Commands(page))
        {
            var parts = command.Split(" >> ");
            var output = await Run(parts[0]);
            if (parts is [_, var file]) File.AppendAllText(scratch[file], output);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<string> Commands(string page) => Manual.Text(page).Split('\n').Select(line => line.Replace(Launcher, "    "))
        .Where(line => line.StartsWith(Prompt, StringComparison.Ordinal)).Select(line => line[Prompt.Length..].Trim());

    private async Task<string> Run(string command)
    {
        var settings = Budgets.Where(budget => command.Contains(budget.Word) && !Drifting.Any(command.Contains))
            .SelectMany(budget => budget.Settings)
            .Select(setting => command.Contains("population.toml") ? setting.Replace("population.", "") : setting);
        string[] arguments =
        [
            .. CommandLineParser.SplitCommandLine(command).Select(word =>
                word.StartsWith(Data, StringComparison.Ordinal) ? Repository.Shared("data") + word[Data.Length..] : word),
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ];
        using var process = Process.Start(new ProcessStartInfo(Tool.Program, arguments)
        {
            WorkingDirectory = scratch.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var cancellation = TestContext.Current.CancellationToken;
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        await process.WaitForExitAsync(cancellation);
        Assert.True(process.ExitCode == 0, $"cordon {command}\n{streams[1]}");
        return streams[0];
    }
}
