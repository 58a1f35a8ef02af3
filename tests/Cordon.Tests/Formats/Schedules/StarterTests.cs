using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

/// <summary>The study that init writes runs as it is, whatever the population lacks.</summary>
public sealed class StarterTests : ScheduleTests
{
    private string StudyFile => Folder["study/study.toml"];

    [Fact]
    public void A_sample_starts_with_as_many_agents_as_a_whole_population()
    {
        Repository.RunsInCi();
        WriteTown(n => $"age='{20 + n % 60}'", n => n / 3);
        Init("--set", "population.sample_rate=0.01");
        Assert.Contains("initial_infected = 500 ", File.ReadAllText(StudyFile));

        var run = Tool.Succeeds("simulate", StudyFile, "--model", "agents", "--set", "immunity=false", "--json");
        Assert.Contains("nobody meets anybody for", Assert.Single(run.Error.Split('\n'), line => line.Contains("warning")));
        Assert.InRange((double)System.Text.Json.Nodes.JsonNode.Parse(run.Output)!["figures"]!["infections"]!["mean"]!, 30_000, 60_000);
    }

    [Fact]
    public void Where_nothing_links_the_workplaces_the_study_leaves_agents_out()
    {
        WriteTown(n => "", n => n);
        Assert.Contains("compartments only", Init().Error);
        var run = Tool.Json("run", StudyFile, "--set", "search.evaluations=1000");
        Assert.All(run["simulations"]!.AsArray(), result => Assert.Equal("compartments", (string?)result!["model"]));
    }

    [Theory]
    [InlineData(50, true)]
    [InlineData(2, false)]
    public void A_few_missing_ages_get_the_median_and_many_leave_one_group(int oneIn, bool hasGroups)
    {
        WriteTown(n => n % oneIn == 0 ? "" : $"age='{30 + 20 * (n % 3)}'", n => n / 3);
        Init();
        var study = File.ReadAllText(StudyFile);
        Assert.Equal(hasGroups, study.Contains("\nmissing_age = 50", StringComparison.Ordinal));
        Assert.Equal(hasGroups, study.Contains("age = [0, 35, 65]", StringComparison.Ordinal));
        Tool.Succeeds("simulate", StudyFile, "--model", "compartments");
    }

    private Tool Init(params string[] more) => Tool.Succeeds(["init", Folder["study"], "--population", Folder["plans.xml"], .. more]);

    private void WriteTown(Func<int, string> attributes, Func<int, int> home) => Folder.Write(
        "plans.xml",
        $"<population>{Many(600, n => Commuter($"{n}", attributes(n), $"facility='h{home(n)}'", place: $"facility='w{n * n % 97 % 31}'"))}"
        + "</population>");
}
