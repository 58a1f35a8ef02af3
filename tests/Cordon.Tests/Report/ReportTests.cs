using Cordon.Tests.Support;

namespace Cordon.Tests.Report;

public sealed class ReportTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void Labels_stay_text_in_the_page_and_in_the_tables()
    {
        const string Label = "=1+1</script><img src=x>{{data}}";
        Tool.Succeeds("run", scratch.Study("groups-daily", "two-phases", Label), "--set", $"title='{Label}'");

        var page = File.ReadAllText(scratch["results/report.html"]);
        Assert.DoesNotContain("<img src=x>", page);
        Assert.Contains("default-src 'none'", page);
        Assert.Contains($",'{Label},", File.ReadAllText(scratch["results/figures.csv"]));
    }

    [Fact]
    public void Tables_of_another_study_are_kept_but_left_out_with_a_warning()
    {
        var study = scratch.Study("front-uniform", "2_000_000", "2_000");
        Tool.Succeeds("optimize", study);
        Assert.Empty(Tool.Succeeds("report", scratch["results"]).Error);

        Tool.Succeeds("simulate", study, "--set", "days=50");
        Assert.Contains("`optimize` came from other settings", Tool.Succeeds("report", scratch["results"]).Error);
        Assert.NotEmpty(scratch.Rows("results/front.csv"));
    }

    public void Dispose() => scratch.Dispose();
}
