using System.Text.RegularExpressions;
using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>The manual and the examples point only at what a reader has, or is told where to get.</summary>
public sealed partial class ReaderTests
{
    private static IEnumerable<string> Examples => Directory.GetDirectories(Repository.PathOf("examples"))
        .SelectMany(Directory.GetFiles).Select(file => Path.GetRelativePath(Repository.Root, file));

    [Fact]
    public void Only_the_note_for_developers_names_the_shared_folder() => Assert.Equal(
        ["docs/architecture.md"], Manual.Pages.Concat(Examples).Where(file => SharedFolder().IsMatch(Manual.Text(file))));

    [Fact]
    public void Every_data_file_has_a_publisher_with_an_address()
    {
        var files = Manual.Pages.Concat(Examples).SelectMany(file => DataPath().Matches(Manual.Text(file)))
            .Select(path => path.Groups[1].Value).ToArray();
        var rows = Manual.Text("examples/README.md").Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('|')).ToArray();
        Assert.InRange(files.Length, 25, 100);
        Assert.All(files, file => Assert.Contains(rows, row => row[1].Contains($"`{file}`")));
        Assert.All(rows, row => Assert.Contains("](https://", row[2]));
    }

    [Fact]
    public void No_page_names_a_paper_by_its_year_alone() =>
        Assert.All(Manual.Pages, page => Assert.DoesNotMatch(@"\b20\d\d paper|[Pp]aper of 20\d\d", Manual.Text(page)));

    [GeneratedRegex(@"[/\\]shared\b|\bshared[/\\]")]
    private static partial Regex SharedFolder();

    [GeneratedRegex(@"\bdata[:/]((?:[\w-]+/)+[\w.-]+\.\w+)")]
    private static partial Regex DataPath();
}
