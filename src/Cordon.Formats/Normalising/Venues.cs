using System.Runtime.InteropServices;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>Turns sites into places. A building is one place; a link has one for each activity; a zone has many.</summary>
internal sealed class Venues(Diary diary, Traits traits, PopulationBuilder builder, int[] homes)
{
    /// <summary>Coordinates or a link with more visitors a day than this are taken for the centre of a zone. A guess.</summary>
    public const int MostAtOnePoint = 500;

    private const int Building = -1;

    private readonly bool[] isHome = new bool[diary.Sites.Count];
    private readonly int[] visitsByKind = new int[Enum.GetValues<SiteKind>().Length];
    private int split, parts, lost;

    /// <summary>The builder's place for each of the diary's stays.</summary>
    /// <param name="visits">The positions of the stays that are visits, person by person.</param>
    /// <param name="activities">The builder's activity for each type.</param>
    /// <param name="households">For each person, a key that the household shares.</param>
    public int[] Assign(List<int> visits, int[] activities, ulong[] households)
    {
        var numbers = new Dictionary<long, int>(diary.Sites.Count);
        var venueOf = new int[visits.Count];
        for (var row = 0; row < venueOf.Length; row++)
        {
            var stay = diary.Stays[visits[row]];
            var use = UseOf(stay, activities[stay.Type]);
            isHome[stay.Site] |= use == Population.Home;
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, stay.Site * 127L + use, out var exists);
            venueOf[row] = exists ? number : number = numbers.Count - 1;
        }

        var byVenue = Buckets.Collect<int>(numbers.Count, add =>
        {
            for (var row = 0; row < venueOf.Length; row++) add(venueOf[row], visits[row]);
        });
        var places = new int[diary.Stays.Count];
        for (var venue = 0; venue < byVenue.Keys; venue++) Open(byVenue[venue], activities, households, places);
        Report();
        return places;
    }

    // An office in a block of flats is no part of anyone's home, but those who work where they live are at home.
    private int UseOf(Stay stay, int activity) => diary.Sites.KindOf(stay.Site) is SiteKind.Link or SiteKind.Zone ? activity
        : activity == Population.Home || stay.Site == homes[stay.Person] ? Population.Home
        : Building;

    private void Open(ReadOnlySpan<int> stays, int[] activities, ulong[] households, int[] places)
    {
        var first = diary.Stays[stays[0]];
        var (use, category) = (UseOf(first, activities[first.Type]), diary.Types[first.Type].Category);
        visitsByKind[(int)diary.Sites.KindOf(first.Site)] += stays.Length;
        if (use != Population.Home && diary.Sites.IsAnywhere(first.Site)) lost += stays.Length;
        var name = diary.Sites.NameOf(first.Site)
            + (use > Population.Home ? $" {category}" : use == Building && isHome[first.Site] ? " (not home)" : "");
        var most = use == Population.Home ? int.MaxValue : diary.Sites.KindOf(first.Site) switch
        {
            SiteKind.Zone => diary.Rules.PlaceSize,
            SiteKind.Coordinates or SiteKind.Link => Math.Max(MostAtOnePoint, diary.Rules.PlaceSize),
            _ => int.MaxValue,
        };
        if (stays.Length > most && Divide(stays.ToArray(), most, households) is { } partOf)
        {
            foreach (var stay in stays) places[stay] = Place($"{name} #{partOf[diary.Stays[stay].Person] + 1}", first.Site);
            return;
        }

        var place = Place(name, first.Site);
        foreach (var stay in stays) places[stay] = place;
    }

    // A person keeps to one part all day. Pupils go by age, colleagues by chance, and otherwise a household keeps together.
    private Dictionary<int, int>? Divide(int[] stays, int most, ulong[] households)
    {
        var visitors = stays.Select(stay => diary.Stays[stay]).DistinctBy(stay => stay.Person)
            .Select(stay => (stay.Person, diary.Types[stay.Type].Category)).ToArray();
        if (visitors.Length <= most) return null;
        var ordered = visitors.Select(visitor => (
            visitor.Person,
            Rank: (visitor.Category, Age: visitor.Category == "education" ? traits.AgeOf(visitor.Person) : 0),
            Party: visitor.Category is "work" or "education" ? Traits.KeyOf(diary.Persons[visitor.Person]).Bits : households[visitor.Person]))
            .OrderBy(visitor => visitor.Rank.Category, StringComparer.Ordinal).ThenBy(visitor => visitor.Rank.Age)
            .ThenBy(visitor => visitor.Party).ToArray();
        var count = (ordered.Length + diary.Rules.PlaceSize - 1) / diary.Rules.PlaceSize;
        var partOf = new Dictionary<int, int>();
        for (int row = 0, part = 0; row < ordered.Length; row++)
        {
            if (row == 0 || ordered[row].Party != ordered[row - 1].Party) part = (int)((long)row * count / ordered.Length);
            partOf[ordered[row].Person] = part;
        }

        (split, parts) = (split + 1, parts + count);
        return partOf;
    }

    private int Place(string name, int site)
    {
        var place = builder.Place(name);
        builder.Locate(place, diary.Sites.PointOf(site));
        return place;
    }

    private void Report()
    {
        var kinds = Enum.GetValues<SiteKind>().Where(kind => visitsByKind[(int)kind] > 0)
            .Select(kind => $"{kind.ToString().ToLowerInvariant()} ({visitsByKind[(int)kind]:N0})").ToArray();
        if (kinds.Length > 0) diary.Findings.Assume($"Visits are placed by {string.Join(", by ", kinds)}.");
        if (split > 0)
        {
            diary.Findings.Assume(
                $"Crowded zones and points ({split:N0}) are split into {parts:N0} places of about {diary.Rules.PlaceSize} persons a day.",
                "place_size", (long)diary.Rules.PlaceSize);
        }

        if (lost == 0) return;
        diary.Findings.Warnings.Add(
            $"Visits with no facility, coordinates, link or zone ({lost:N0}) are spread over places of "
            + "population.place_size persons from the whole area. The scenario's plans would say who meets whom.");
    }
}
