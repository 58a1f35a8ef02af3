using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>Says who lives with whom: by the files' household ids or, without them, by the home, which is split if crowded.</summary>
internal sealed class Dwellings
{
    private const int LargestBelievable = 100;

    // Households of one to five persons, as Episim splits its homes.
    private static readonly double[] SizeShares = [0.42, 0.34, 0.12, 0.09, 0.03];

    private readonly Diary diary;
    private readonly Traits traits;
    private readonly AttributeColumn?[] sources;
    private readonly int[] buildings, flats;

    /// <param name="homes">Each kept person's home site, where the stays show one.</param>
    public Dwellings(Diary diary, Traits traits, IReadOnlyList<int> kept, int[] homes)
    {
        (this.diary, this.traits) = (diary, traits);
        var listed = diary.Rules.Attributes.ContainsKey(AttributeNames.Household) ? null : diary.Attributes.ListedHousehold;
        sources = [listed?.Build(diary.Persons.Count), traits[AttributeNames.Household]];
        (buildings, flats) = (new int[diary.Persons.Count], new int[diary.Persons.Count]);
        var loners = kept.Where(person => GivenId(person).IsEmpty).ToArray();
        foreach (var person in loners) buildings[person] = BuildingOf(person, homes[person]);
        Group([.. loners.Where(person => buildings[person] != Sites.None)]);
        if (loners.Count(person => buildings[person] == Sites.None) is > 0 and var alone)
            diary.Findings.Assume($"Persons with no household id and no known home ({alone:N0}) live alone.", "attributes.household");
        WarnOfCrowds(kept);
    }

    public ReadOnlySpan<char> HouseholdOf(int person) => GivenId(person) is { IsEmpty: false } id ? id
        : buildings[person] == Sites.None ? $"of {diary.Persons[person]}"
        : $"home {buildings[person] + 1}{(flats[person] > 0 ? $", flat {flats[person]}" : "")}";

    private ReadOnlySpan<char> GivenId(int person)
    {
        foreach (var source in sources)
        {
            if (source is not null && source.Text(person) is not ("" or "-1") and var id) return id;
        }

        return [];
    }

    private int BuildingOf(int person, int home) =>
        traits[AttributeNames.Home] is { } column && column.Text(person) is { IsEmpty: false } id ? diary.Sites.Of(SiteKind.Facility, id)
        : home == Sites.None || diary.Sites.IsAnywhere(home) ? Sites.None
        : home;

    private void Group(int[] persons)
    {
        if (persons.Length == 0) return;
        var residents = Buckets.Index(persons.Length, diary.Sites.Count, row => buildings[persons[row]]);
        var (crowded, largest) = (0, diary.Rules.LargestHousehold);
        for (var site = 0; site < residents.Keys; site++)
        {
            if (residents[site].Length <= largest) continue;
            crowded++;
            Split([.. residents[site].ToArray().Select(row => persons[row])], site);
        }

        diary.Findings.Assume(
            $"Persons with no household id ({persons.Length:N0}) live with those who have the same home.",
            "attributes.household");
        if (crowded == 0) return;
        diary.Findings.Assume(
            $"Homes of more than {largest} persons ({crowded:N0}) are split into households of one to five.",
            "largest_household", (long)largest);
    }

    // The oldest are dealt first, one to each household from the smallest on, so that children live with adults and in families.
    private void Split(int[] persons, int site)
    {
        var draws = Traits.KeyOf(diary.Sites.NameOf(site)).Stream();
        var sizes = new List<int>();
        for (var left = persons.Length; left > 0; left -= sizes[^1])
        {
            var (size, chance) = (1, draws.Uniform());
            while (size < SizeShares.Length && (chance -= SizeShares[size - 1]) > 0) size++;
            sizes.Add(Math.Min(size, Math.Min(left, diary.Rules.LargestHousehold)));
        }

        sizes.Sort();
        var byAge = new Queue<int>(persons.OrderByDescending(traits.AgeOf));
        for (var round = 0; byAge.Count > 0; round++)
        {
            for (var flat = 0; flat < sizes.Count; flat++)
            {
                if (sizes[flat] > round) flats[byAge.Dequeue()] = flat + 1;
            }
        }
    }

    private void WarnOfCrowds(IReadOnlyList<int> kept)
    {
        if (sources[1] is not { } column) return;
        var sizes = new int[column.Values.Count];
        foreach (var person in kept)
        {
            if (column.Codes[person] is >= 0 and var code && column.Values[code] is not "-1") sizes[code]++;
        }

        if (sizes.Max() is not (> LargestBelievable and var most)) return;
        diary.Findings.Warnings.Add(
            $"{most:N0} persons share the household '{column.Values[Array.IndexOf(sizes, most)]}' of '{column.Name}'. "
            + "Name a better attribute in population.attributes.household, or make it population.attributes.home if it names buildings.");
    }
}
