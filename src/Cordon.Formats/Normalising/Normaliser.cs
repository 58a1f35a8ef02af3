using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>Makes a population of a diary: leaves out who is no resident, forms households and places, and closes each day.</summary>
internal sealed class Normaliser(Diary diary)
{
    private readonly PopulationBuilder builder = new();
    private readonly Dictionary<string, int> leftOut = [];
    private readonly Findings findings = diary.Findings;

    public LoadedPopulation Build()
    {
        if (diary.Persons.Count == 0) throw new InputException(null, "the population has no persons", "Give a file with at least one");
        var hasSchedules = diary.Stays.Count > 0;
        var traits = new Traits(diary);
        var homes = FindHomes(traits);
        AddRests(homes, hasSchedules);
        var byPerson = Buckets.Index(diary.Stays.Count, diary.Persons.Count, stay => diary.Stays[stay].Person);
        var kept = Keep(new Exclusions(diary, traits), byPerson);
        var households = AddPersons(kept, new Dwellings(diary, traits, kept, homes));
        traits.Write(builder, kept);
        diary.Types.Report(findings);

        var visits = new List<int>(diary.Stays.Count);
        foreach (var person in kept) CloseDays(byPerson[person], visits);
        var activities = NumberActivities(visits);
        var places = new Venues(diary, traits, builder, homes).Assign(visits, activities, households);
        AddVisits(kept, visits, activities, places);
        diary.Cancellation.ThrowIfCancellationRequested();
        if (!hasSchedules)
            findings.Warnings.Add("These persons have no schedules. A simulation needs their plans, events, activities or trips too.");
        else if (!findings.VisitsByActivity.ContainsKey(Population.HomeName))
            findings.Warnings.Add("No activity type stands for home, so households do not meet. Name the type in population.categories.");
        return new LoadedPopulation(builder.Build(), leftOut, findings.Warnings) { HasSchedules = hasSchedules, Findings = findings };
    }

    // Where each person first is at home; else where the population file, the home attribute or the home zone puts them.
    private int[] FindHomes(Traits traits)
    {
        var homes = new int[diary.Persons.Count];
        Array.Fill(homes, Sites.None);
        for (var i = diary.Stays.Count - 1; i >= 0; i--)
        {
            if (diary.Types[diary.Stays[i].Type].IsHome) homes[diary.Stays[i].Person] = diary.Stays[i].Site;
        }

        var (building, zone) = (traits[AttributeNames.Home], traits.Find(AttributeNames.HomeZone));
        for (var person = 0; person < homes.Length; person++)
        {
            if (homes[person] != Sites.None) continue;
            if (building?.Codes[person] >= 0) homes[person] = diary.Sites.Of(SiteKind.Facility, building.Text(person));
            else if (diary.RestOf(person) is (not Sites.None and var site, var type) && diary.Types[type].IsHome) homes[person] = site;
            else if (zone?.Number(person) >= 0) homes[person] = diary.Sites.Of(SiteKind.Zone, $"{zone.Number(person)}");
        }

        return homes;
    }

    private void AddRests(int[] homes, bool hasSchedules)
    {
        var idle = 0;
        for (var person = 0; person < homes.Length; person++)
        {
            if (diary.HasStays(person)) continue;
            var (site, type) = diary.RestOf(person);
            if (homes[person] != Sites.None) (site, type) = (homes[person], diary.Types.Home);

            // Without schedules, a day that begins outside need not stay there.
            if (site != Sites.None && (hasSchedules || !diary.Types[type].IsOutside)) diary.Add(person, site, type, 0, double.NaN);
            if (site == Sites.None || diary.Types[type].IsHome) idle++;
        }

        if (idle > 0 && hasSchedules) findings.Assume($"Persons with no schedule in these files ({idle:N0}) stay at home all day.");
    }

    private List<int> Keep(Exclusions exclusions, Buckets<int> byPerson)
    {
        var kept = new List<int>();
        for (var person = 0; person < diary.Persons.Count; person++)
        {
            if (exclusions.ReasonFor(person, byPerson[person]) is { } reason) leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
            else kept.Add(person);
        }

        return kept.Count > 0 ? kept : throw new InputException(
            null,
            $"all persons are left out ({string.Join(", ", leftOut.Select(reason => $"{reason.Key}: {reason.Value:N0}"))})",
            "Give a file of residents, or see population.categories and population.leave_out");
    }

    private ulong[] AddPersons(List<int> kept, Dwellings dwellings)
    {
        var households = new ulong[diary.Persons.Count];
        foreach (var person in kept)
        {
            var household = dwellings.HouseholdOf(person);
            builder.AddPerson(diary.Persons[person], household);
            households[person] = Traits.KeyOf(household).Bits;
        }

        return households;
    }

    // Fills in the times that the files leave open, and lets none run backwards. Lists the stays that are visits.
    private void CloseDays(ReadOnlySpan<int> stays, List<int> visits)
    {
        var clock = 0f;
        for (var i = 0; i < stays.Length; i++)
        {
            ref var stay = ref diary.Stays[stays[i]];
            var isLast = i + 1 == stays.Length || diary.Stays[stays[i + 1]].Days != stay.Days;
            stay.Start = stay.Start > clock ? stay.Start : clock;
            if (float.IsNaN(stay.End)) stay.End = isLast ? Clock.SecondsPerDay : diary.Stays[stays[i + 1]].Start;
            stay.End = stay.End > stay.Start ? stay.End : stay.Start;
            clock = isLast ? 0 : stay.End;
            if (stay.Site != Sites.None && !diary.Types[stay.Type].IsOutside) visits.Add(stays[i]);
        }

        // A day that repeats and runs past midnight ends where the next begins.
        if (stays.Length < 2 || diary.Stays[stays[0]].Days != Weekdays.All) return;
        ref var first = ref diary.Stays[stays[0]];
        first.Start = Math.Clamp(diary.Stays[stays[^1]].End - Clock.SecondsPerDay, first.Start, first.End);
    }

    private int[] NumberActivities(List<int> visits)
    {
        var (activities, counts) = (new int[diary.Types.Count], new int[diary.Types.Count]);
        foreach (var stay in visits) counts[diary.Stays[stay].Type]++;
        foreach (var (type, count) in counts.Index().Where(type => type.Item > 0))
        {
            var category = diary.Types[type].Category;
            activities[type] = builder.Activity(category);
            findings.VisitsByActivity[category] = findings.VisitsByActivity.GetValueOrDefault(category) + count;
        }

        return activities;
    }

    private void AddVisits(List<int> kept, List<int> visits, int[] activities, int[] places)
    {
        var (row, brief, late) = (0, 0, 0);
        foreach (var index in visits)
        {
            var stay = diary.Stays[index];
            while (kept[row] != stay.Person) row++;
            builder.AddVisit(row, places[index], activities[stay.Type], stay.Start, stay.End, stay.Days);
            if (Clock.SlotFrom(stay.Start) == Clock.SlotFrom(stay.End)) brief++;
            if (stay.Start > 2 * Clock.SecondsPerDay) late++;
        }

        if (brief > 0) findings.Assume($"Visits that miss the middle of every half hour ({brief:N0}) bring no contact.");
        var folded = $"Visits that begin after hour 48 ({late:N0}) are folded onto the one day.";
        if (late > visits.Count / 100) findings.Warnings.Add($"{folded} Give files of one day each.");
        else if (late > 0) findings.Assume(folded);
    }
}
