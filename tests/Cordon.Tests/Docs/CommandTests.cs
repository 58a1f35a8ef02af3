using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>Runs each page's `cordon` commands in order, in a copy of the folders that they name.</summary>
public sealed class CommandTests : IDisposable
{
    // The folder in which a reader keeps the examples' data.
    private const string Data = "data";

    // What makes a command short, by a word in it.
    private static readonly (string Word, string[] Settings)[] Budgets =
    [
        ($"--data {Data}", ["population.share=0.005"]),
        ("calibrate ", ["calibration.starts=1", "calibration.iterations=1", "calibration.errors=linear", "calibration.replicates=10"]),
        ("calibrate examples/vaud/autumn", ["calibration.start_share=1", "agents.transmission=0.01"]),
        ("calibrate examples/vaud/autumn", ["calibration.runs=2", "calibration.fresh_runs=5"]),
        ("calibrate examples/vaud/summer", ["calibration.runs=2", "calibration.fresh_runs=5"]),
        ("questions-2024", ["search.evaluations=500"]),
        ("scenarios-2023", ["search.evaluations=60", "search.finalists=5", "search.fresh_runs=2"]),
        ("october-2020", ["population.share=0.02", "population.sample_rate=0.02", "uncertainty.draws=4", "search.evaluations=300"]),
        ("vaccination.toml", ["agents.runs=2"]),
        ("vaud/study.toml", ["search.evaluations=5000"]),
        ("optimize examples/tutorial", ["search.evaluations=5000"]),
        ("my-town/study.toml", ["search.evaluations=5000"]),
    ];

    // These take no longer for more people, and have no free parameters.
    private static readonly string[] Drifting = ["switzerland/forecast.toml", "2020-2021.toml"];

    // The dashboard's page starts with the demo. That has tests of its own, like the other two.
    private static readonly string[] TestedElsewhere = ["docs/dashboard.md", TutorialTests.Page, RecipeTests.Page];

    private readonly Scratch scratch = new();

    public static TheoryData<string> Pages =>
        [.. Manual.Pages.Except(TestedElsewhere).Where(page => PageCommands.In(Manual.Text(page)).Any())];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_commands_of_a_page_succeed(string page)
    {
        Repository.RunsInCi();
        foreach (var folder in new[] { "examples", "tests/cases" }) scratch.Copy(folder, folder);
        scratch.Copy("tests/cases/town", "path/to/scenario");
        foreach (var command in PageCommands.In(Manual.Text(page)))
        {
            await PageCommands.Run(command, scratch.Path, words => [.. words.Select(WithRealData), .. Budget(command)]);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static string WithRealData(string word) => word.Split('/')[0] == Data ? Repository.Shared("data") + word[Data.Length..] : word;

    private static IEnumerable<string> Budget(string command) => Budgets
        .Where(budget => command.Contains(budget.Word) && !Drifting.Any(command.Contains))
        .SelectMany(budget => budget.Settings)
        .Select(setting => command.Contains("population.toml") ? setting.Replace("population.", "") : setting)
        .SelectMany(setting => new[] { "--set", setting });
}
