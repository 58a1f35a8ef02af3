using System.Globalization;
using Cordon.Models;
using Cordon.Tests.Support;

namespace Cordon.Tests.Library;

public sealed class ExperimentTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_manual_shows_the_example_and_its_policy_simulates_to_the_front()
    {
        var body = File.ReadAllLines(Repository.PathOf("tests/Cordon.Tests/Library/Example.cs"))[7..^2].Select(line => line.Trim());
        Assert.Contains(string.Join('\n', body), string.Join('\n', File.ReadLines(Repository.PathOf("docs/library.md")).Select(line => line.Trim())));

        using var output = new StringWriter();
        Example.Run(Repository.Case("front-targeted"), scratch["out"], output);
        var text = output.ToString();
        Assert.StartsWith("R0 1.5: ", text);
        var exported = Experiment.Open(scratch.Study("front-targeted", more: text[text.IndexOf("[[policies]]", StringComparison.Ordinal)..]));
        var best = scratch.Rows("out/front.csv").Where(row => double.Parse(row["gdp_loss_percent"]) <= 10).Min(row => double.Parse(row["deaths"]));
        Expect.Close(best, exported.Simulate(EpidemicModel.Compartments, exported.Policies[1]).Figures["deaths"].Mean, 1e-9);
    }

    [Fact]
    public void A_simulation_gives_the_numbers_of_the_command_line()
    {
        var experiment = Experiment.Open(Repository.Case("agents-closure")).With("agents.runs=5");
        var result = experiment.Simulate(EpidemicModel.Agents, experiment.Policies[1]);
        var printed = Tool.Json(
            "simulate", Repository.Case("agents-closure"), "--set", "agents.runs=5", "--policy", experiment.Policies[1], "--out", scratch.Path);
        Assert.Equal((double)printed["figures"]!["infections"]!["se"]!, result.Figures["infections"].StandardError);
        Expect.Close(result.Figures["tests"].Mean, experiment.Groups.Sum(group => result.Curve("tests", group).Sum(day => day.Mean)), 1e-12);
        Assert.Contains("'infections'", Assert.Throws<InputException>(() => result.Curve("infectons")).Message);
        Assert.Contains("'runs'", Assert.Throws<InputException>(() => experiment.With("agents.rusn=5")).Message);
    }

    // The command line runs with no culture at all, and a user's program may have any.
    [Fact]
    public void A_culture_with_decimal_commas_changes_no_file()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        var usual = CultureInfo.CurrentCulture;
        foreach (var (folder, culture) in new[] { ("plain", usual), ("commas", commas) })
        {
            CultureInfo.CurrentCulture = culture;
            try
            {
                Experiment.Open(Stored.StoredTests.Study, new() { OnWarning = null, Settings = ["groups.cuts.employed=[0.5]"] }).Run(scratch[folder]);
            }
            finally
            {
                CultureInfo.CurrentCulture = usual;
            }
        }

        var files = Directory.GetFiles(scratch["plain"]);
        Assert.Contains(scratch[Path.Combine("plain", "report.html")], files);
        Assert.All(files, file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(Path.Combine(scratch["commas"], Path.GetFileName(file)))));
    }

    public void Dispose() => scratch.Dispose();
}
