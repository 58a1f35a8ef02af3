using System.Text.RegularExpressions;
using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>Holds the tutorial to its study, and to what its commands print. Take its pictures anew when the output changes.</summary>
public sealed partial class TutorialTests
{
    public const string Page = "docs/tutorial.md", Folder = "examples/tutorial";

    // A line that stands for any lines of the output.
    private const string Gap = "...";

    [Fact]
    public void The_study_on_the_page_is_the_example() => Assert.Equal(
        File.ReadAllText(Repository.PathOf($"{Folder}/study.toml")), Assert.Single(PageCommands.Blocks(Manual.Text(Page), "toml")));

    [Fact]
    public async Task The_commands_print_what_the_page_shows()
    {
        Repository.RunsInCi();
        using var scratch = new Scratch();
        scratch.Copy(Folder, "");
        var compared = 0;
        foreach (var step in BeforeCommand().Split(Manual.Text(Page)).Skip(1))
        {
            var command = Assert.Single(PageCommands.In(step));
            var output = await PageCommands.Run(command, scratch.Path);
            if (command.Contains(" >> ")) continue;
            var shown = Assert.Single(PageCommands.Blocks(step, "text"));
            Assert.True(Shows(shown, output), $"cordon {command} prints:\n{output}\nThe page shows:\n{shown}");
            compared++;
        }

        Assert.Equal(3, compared);

        // The figures that the text reads off the pictures.
        var plan = scratch.Rows("results/shortlist.csv").Single(row => row["name"] == "plan-C");
        foreach (var (column, sentence) in new[] { ("peak_beds", @"It needs (\d+) beds"), ("deaths_if_ignored", @"deaths rise to (\d+)") })
        {
            Assert.Equal(double.Parse(plan[column]), double.Parse(Regex.Match(Manual.Text(Page), sentence).Groups[1].Value), 1.0);
        }
    }

    [Theory]
    [InlineData(true, "none 1,877 0.81", "  none   1,878   0.80")]
    [InlineData(false, "none 1,877 0.81", "none 1,879 0.81")]
    [InlineData(false, "none 1,877 0.81", "none 1,877 0.83")]
    [InlineData(false, "change -9.4 %", "change +9.4 %")]
    [InlineData(false, "work cut", "shop cut")]
    [InlineData(true, "tried in 8.3 s", "tried in 12 s")]
    [InlineData(true, "Report: .../results/report.html", @"Report: C:\a b\results\report.html")]
    [InlineData(false, "Report: .../results/report.html", "Report: /a/results/index.html")]
    [InlineData(true, "a\n...\nd", "a\nb\nc\nd")]
    [InlineData(false, "a\nd", "a\nb\nd")]
    [InlineData(false, "...\na", "a\nb")]
    [InlineData(false, "a\nb", "a")]
    public void Only_times_folders_and_last_digits_may_differ(bool isSame, string shown, string printed) =>
        Assert.Equal(isSame, Shows(shown, printed));

    private static bool Shows(string shown, string printed) => Shows(Lines(shown), Lines(printed));

    private static bool Shows(string[] shown, string[] printed) => shown switch
    {
        [] => printed is [],
        [Gap, .. var rest] => Enumerable.Range(0, printed.Length + 1).Any(skipped => Shows(rest, printed[skipped..])),
        [var line, .. var rest] => printed is [var first, ..] && Agree(line, first) && Shows(rest, printed[1..]),
    };

    private static string[] Lines(string text) =>
    [
        .. text.Replace('\\', '/').Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Spaces().Replace(TimeOrFolder().Replace(line, ""), " ")),
    ];

    private static bool Agree(string shown, string printed) => Number().Replace(shown, "#") == Number().Replace(printed, "#")
        && Number().Matches(shown).Zip(Number().Matches(printed)).All(pair =>
            Math.Abs(double.Parse(pair.First.Value) - double.Parse(pair.Second.Value)) < 1.5 * Math.Pow(10, -pair.First.Groups[1].Length));

    [GeneratedRegex("^(?=    cordon )", RegexOptions.Multiline)]
    private static partial Regex BeforeCommand();

    [GeneratedRegex(@"(?<= in )[\d.]+ s$|(?<=^Report: ).*(?=/results/)")]
    private static partial Regex TimeOrFolder();

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\d+(?:,\d{3})*(?:\.(\d+))?")]
    private static partial Regex Number();
}
