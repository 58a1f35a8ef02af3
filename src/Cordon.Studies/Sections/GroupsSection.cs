using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>[groups]: how the people are partitioned. Without it they are one group, "all".</summary>
internal sealed class GroupsSection
{
    private readonly Setting? age;
    private readonly int[] lowerBounds = [];

    public GroupsSection(Setting? table)
    {
        age = table?.Section("age")["age"];
        if (age is null) return;
        lowerBounds = [.. age.Items().Select(bound => bound.Count(0, 150))];
        if (lowerBounds.Length == 0 || lowerBounds.Zip(lowerBounds.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw age.Error("does not rise", "Give each band's lowest age, as [0, 18, 65]");
    }

    public Groups Bind(Population population) => age?.Blame(() => Groups.ByAge(population, lowerBounds)) ?? Groups.Everyone(population);
}
