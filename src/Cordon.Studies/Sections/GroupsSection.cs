using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[groups]: age bands, times the values of attributes, times bands of others. Without it the people are one group, "all".</summary>
internal sealed class GroupsSection
{
    public static readonly KeyTable Keys = new()
    {
        ["age"] = Form.ListOf(Form.Whole(0, 150)),
        ["by"] = Form.OneOrMany(Form.Text),
        ["cuts"] = Form.ByName(Form.ListOf(Form.Number(Bounds.Any))),
    };

    private readonly List<(Setting Setting, Func<Population, Groups> Partition)> factors = [];

    public GroupsSection(Setting? table)
    {
        var section = table?.Section(Keys);
        if (section?["age"] is { } age)
        {
            AgeBounds = [.. Rising(age, [.. age.Items().Select(bound => bound.Count(0, 150))], "each band's lowest age, as [0, 18, 65]")];
            factors.Add((age, population => Groups.ByAge(population, AgeBounds)));
        }

        foreach (var attribute in section?["by"]?.OneOrMany() ?? [])
        {
            var name = attribute.Text();
            factors.Add((attribute, population => Groups.ByValue(population, name, $"{name}=")));
        }

        foreach (var (name, list) in section?["cuts"]?.Entries() ?? [])
        {
            var cuts = Rising<double>(list, [.. list.Items().Select(cut => cut.Number(Bounds.Any))], "the values between bands, as [100, 500]");
            factors.Add((list, population => Groups.ByCuts(population, name, cuts)));
        }
    }

    /// <summary>The lowest age of each band; empty if the groups do not go by age.</summary>
    public IReadOnlyList<int> AgeBounds { get; } = [];

    public Groups Bind(Population population)
    {
        Groups? groups = null;
        foreach (var (setting, partition) in factors)
            groups = setting.Blame(() => (groups?.Times(partition(population)) ?? partition(population)).Checked());
        return groups ?? Groups.Everyone(population);
    }

    private static T[] Rising<T>(Setting setting, T[] values, string example)
        where T : IComparable<T> =>
        values.Length > 0 && values.Zip(values.Skip(1)).All(pair => pair.First.CompareTo(pair.Second) < 0)
            ? values
            : throw setting.Error("does not rise", $"Give {example}");
}
