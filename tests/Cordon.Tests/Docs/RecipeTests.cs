using System.Text.RegularExpressions;
using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

/// <summary>Follows each recipe as written, in a fresh copy of the tutorial's folder.</summary>
public sealed partial class RecipeTests
{
    public const string Page = "docs/recipes.md";

    public static TheoryData<string> Questions => [.. Recipes.Select(recipe => recipe.Split('\n')[0])];

    private static IEnumerable<string> Recipes => Manual.Text(Page).Split("\n## ").Skip(1);

    [Theory]
    [MemberData(nameof(Questions))]
    public async Task A_recipe_leaves_its_answer_where_it_says(string question)
    {
        Repository.RunsInCi();
        var recipe = Recipes.Single(text => text.StartsWith(question, StringComparison.Ordinal));
        using var scratch = new Scratch();
        scratch.Copy(TutorialTests.Folder, "");
        File.AppendAllLines(scratch["study.toml"], PageCommands.Blocks(recipe, "toml"));
        foreach (var command in PageCommands.In(recipe))
        {
            await PageCommands.Run(command, scratch.Path, words => words.Select(WithRealScenario));
        }

        // The paragraph names files by their paths, and columns or figures that they hold.
        var answer = recipe.Split("\n\n").Single(paragraph => paragraph.StartsWith("**Read**", StringComparison.Ordinal));
        var names = InlineCode().Matches(answer).Select(code => code.Groups[1].Value).ToLookup(name => name.Contains('/'));
        Assert.NotEmpty(names[true]);
        var files = string.Join('\n', names[true].Select(file => File.ReadAllText(scratch[file])));
        Assert.All(names[false], name => Assert.Matches($@"\b{Regex.Escape(name)}\b", files));
    }

    private static string WithRealScenario(string word) =>
        word == "path/to/scenario" ? Repository.Shared("formats/eqasim-corsica-run") : word;

    [GeneratedRegex("`([^`\n]+)`")]
    private static partial Regex InlineCode();
}
