using Cordon.Tests.Support;

namespace Cordon.Tests.Docs;

internal static class Manual
{
    /// <summary>Relative to the checkout.</summary>
    public static IEnumerable<string> Pages =>
    [
        "README.md", "examples/README.md",
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}").Order(),
    ];

    public static string Text(string page) => File.ReadAllText(Repository.PathOf(page));
}
