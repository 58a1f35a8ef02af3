using System.Text.RegularExpressions;
using Cordon.Studies.Schema;
using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>Holds the manual to the code.</summary>
public sealed partial class ReferenceTests
{
    [Fact]
    public void Every_key_that_a_file_may_hold_is_in_the_manual_by_its_whole_name() =>
        Assert.True(!Undescribed(text => text).Any(), $"No table of keys has {string.Join(", ", Undescribed(text => text))}.");

    [Theory]
    [InlineData("agents.runs")]
    [InlineData("tracing.compliance")]
    [InlineData("search.phases")]
    [InlineData("staff.shop")]
    public void A_key_is_not_described_by_another_with_the_same_last_word(string key) =>
        Assert.Equal([key], Undescribed(text => text.Replace($"`{key}`", "it")));

    [Fact]
    public void Every_key_of_the_study_reference_is_accepted()
    {
        using var scratch = new Scratch();
        var study = scratch.Study("agents-closure", more: "[[sweeps]]\nkey = 'seed'\nvalues = [1, 2]");
        var keys = KeyCell().Matches(Manual.Text("docs/study.md")).SelectMany(cell => InlineCode().Matches(cell.Value))
            .Select(code => code.Groups[1].Value).Where(key => key.Contains('.'))
            .Select(key => ListName().Replace(key, "$0.1").Replace("DURATION", "disease.latent_days")).ToArray();
        Assert.InRange(keys.Length, 80, 1000);
        Assert.Contains("unknown key", Complaint("disease.imports.per_week"));
        Assert.All(keys, key => Assert.DoesNotContain("unknown key", Complaint(key)));

        // No setting takes this value, so reading ends at the key or before it.
        string Complaint(string key) => Tool.Run("simulate", study, "--set", $"{key}=[[[]]]").Error;
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Manual.Pages.SelectMany(page => Link().Matches(Manual.Text(page)).Select(link => (Page: page, link.Groups))).ToArray();
        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
            var target = Repository.PathOf(file == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page)!, file));
            Assert.True(Path.Exists(target), $"{link.Page} links to {file}");
            if (anchor == "") return;
            var headings = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' '));
            Assert.Contains(anchor, headings.Select(line => NotInAnchor().Replace(line, "").Replace(' ', '-').ToLowerInvariant()));
        });
    }

    private static IEnumerable<string> Undescribed(Func<string, string> edit) =>
        new KeyDescriptions(Manual.Pages.SelectMany(page => ManualRow.Read(Path.GetFileName(page), edit(Manual.Text(page))))).Missing;

    [GeneratedRegex("`([^`\n]+)`")]
    private static partial Regex InlineCode();

    [GeneratedRegex(@"^\| `[^|]*", RegexOptions.Multiline)]
    private static partial Regex KeyCell();

    [GeneratedRegex(@"\b(policies|phases|tiers|sweeps|vaccines|variants)(?=\.)")]
    private static partial Regex ListName();

    [GeneratedRegex(@"\]\((?!http)(?<file>[^)#]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
