using Cordon.Studies.Recipes;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Schema;

/// <summary>Finds each declared key in the manual, by its whole name. So a key is described in one place, for readers and editors.</summary>
internal sealed class KeyDescriptions
{
    private readonly OrderedDictionary<DeclaredKey, List<(string? Page, string[] Key)>> names = [];
    private readonly IReadOnlyList<ManualRow> rows;

    public KeyDescriptions(IEnumerable<ManualRow> manual)
    {
        rows = [.. manual.OrderBy(row => !row.IsOwn)];

        // A page that is about a recipe, or about any table, names the keys from there on.
        Collect(Recipe.FileKeys, "synthesis.md", [], []);
        Collect(TableSetting.Keys, "tables.md", [], []);
        Collect(DurationSetting.Keys, "study.md", ["DURATION"], []);
        Collect(StudyKeys.All, null, [], []);
    }

    /// <summary>A whole name of each key that no row describes. A section needs none, as its keys have theirs.</summary>
    public IEnumerable<string> Missing =>
        names.Where(key => !IsSection(key.Key.Form) && Of(key.Key) is null).Select(key => string.Join('.', key.Value[0].Key));

    /// <summary>The row for this very name, or else for another table that shares the key.</summary>
    public string? Of(DeclaredKey key, params string[] name)
    {
        var candidates = names[key].OrderBy(known => !known.Key.SequenceEqual(name));
        return candidates.Select(known => rows.FirstOrDefault(row => IsOn(row, known.Page, known.Key) && row.Names(known.Key)))
            .FirstOrDefault(row => row is not null)?.Description;
    }

    private static bool IsSection(Form form) => (form.Keys is null ? form.Items : form) is { Keys: not null, Numbers: null, TakesText: false };

    // A study's `seed` or `days` is not the recipe's.
    private static bool IsOn(ManualRow row, string? page, string[] key) => page is null
        ? key.Length > 1 || row.Page == "study.md"
        : row.Page == page;

    private void Collect(Form form, string? page, string[] above, KeyTable[] entered)
    {
        if (form.Items is { } items) Collect(items, page, above, entered);
        if (form.Entries is { } entries) Collect(entries, page, [.. above, "NAME"], entered);
        if (form.Keys is not { } table || entered.Contains(table)) return;
        foreach (var key in table.Declared)
        {
            names.TryAdd(key, []);
            names[key].Add((page, [.. above, key.Name]));
            Collect(key.Form, page, [.. above, key.Name], [.. entered, table]);
        }
    }
}
