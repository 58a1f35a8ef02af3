using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>The raw activity types of a scenario, each with its category.</summary>
internal sealed class ActivityTypes(ReadingRules rules)
{
    private readonly LabelIndex names = new();
    private readonly List<Entry> entries = [];
    private readonly HashSet<string> usedOverrides = [];
    private int? home, ride;

    public int Count => names.Count;

    /// <summary>For time at home that the files only imply.</summary>
    public int Home => home ??= Implied(Population.HomeName);

    public int Ride => ride ??= Implied(ActivityWords.Transit);

    public Entry this[int type] => entries[type];

    public int Intern(ReadOnlySpan<char> name)
    {
        var type = names.Intern(name);
        if (type == entries.Count) entries.Add(Describe(name.ToString()));
        return type;
    }

    public void Tally(int type) => entries[type].Count++;

    public void Report(Findings findings)
    {
        var seen = entries.Where(entry => entry.Count > 0).OrderByDescending(entry => entry.Count).ToArray();
        findings.Types.AddRange(seen.Select(entry => new RawType(entry.Name, entry.Stem, entry.Category, entry.Count)));
        var renamed = seen.Where(entry => !entry.IsSet && entry.Category != entry.Stem && !entry.IsTransfer)
            .DistinctBy(entry => entry.Stem, StringComparer.OrdinalIgnoreCase).ToArray();
        if (renamed.Length > 0)
        {
            findings.Assume(
                "Activity types go into categories by their words.", "categories",
                renamed.ToDictionary(entry => entry.Stem, entry => entry.Category));
        }

        if (renamed.Where(entry => entry.IsUnknown).Select(entry => Spelling.Quote(entry.Stem)).ToArray() is [_, ..] unknown)
        {
            var more = unknown.Length > 8 ? $" and {unknown.Length - 8:N0} more" : "";
            findings.Warnings.Add(
                $"No rule knows the activity types {string.Join(", ", unknown.Take(8))}{more}, so they count as 'other'. "
                + "Sort them in population.categories.");
        }

        foreach (var key in rules.Categories.Keys.Except(usedOverrides))
            findings.Warnings.Add($"population.categories names {Spelling.Quote(key)}, and no activity has that type.");
    }

    // No file can spell a name with this mark, so no study can move it to another category.
    private int Implied(string category)
    {
        var type = names.Intern($"\0{category}");
        if (type == entries.Count) entries.Add(new Entry(category, category, category));
        return type;
    }

    private Entry Describe(string name)
    {
        var stem = ActivityWords.StemOf(name);
        var keys = rules.Categories.Keys.Where(key => ActivityWords.Matches(key, name) || ActivityWords.Matches(key, stem)).ToArray();
        usedOverrides.UnionWith(keys);
        // The most exact key wins: a whole type over its stem, and both over a pattern.
        var set = keys.OrderBy(key => key.EndsWith('*')).ThenByDescending(key => key.Length).Select(key => rules.Categories[key])
            .FirstOrDefault();
        var category = set ?? ActivityWords.CategoryOf(stem);
        return new Entry(name, stem, category ?? ActivityWords.Other) { IsSet = set is not null, IsUnknown = category is null };
    }

    internal sealed record Entry(string Name, string Stem, string Category)
    {
        public bool IsHome { get; } = Category == Population.HomeName;

        public bool IsTransfer { get; } = Category == ActivityWords.Transfer;

        public bool IsOutside { get; } = Category == ActivityWords.Outside;

        public bool IsFreight { get; } = Category == ActivityWords.Freight;

        public bool IsTrade { get; } = Category == ActivityWords.Other && ActivityWords.IsTrade(Stem);

        /// <summary>Whether the study gives the category.</summary>
        public bool IsSet { get; init; }

        public bool IsUnknown { get; init; }

        public long Count { get; set; }
    }
}
