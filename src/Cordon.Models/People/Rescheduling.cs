namespace Cordon.Models.People;

/// <summary>Gives a population other weeks: the same people and homes, with the visits of other tables.</summary>
/// <param name="asRead">The population before its places were pooled; the tables name its places.</param>
/// <param name="population">The same people, with the places that the models use.</param>
internal sealed class Rescheduling(Population asRead, Population population)
{
    private readonly Dictionary<string, int> placeOf = MapPlaces(asRead, population);
    private readonly List<string> newPlaces = [];
    private readonly List<(Weekdays, Buckets<Visit>)[]> weeks = [];

    /// <summary>A builder that holds the persons and their households, for a table's visits.</summary>
    public PopulationBuilder Begin()
    {
        var builder = new PopulationBuilder();
        for (var person = 0; person < population.Count; person++)
            builder.AddPerson(population.Persons.Ids[person], population.Households.Ids[population.Households.Of(person)]);
        return builder;
    }

    /// <summary>Takes the schedules of what a builder from <see cref="Begin"/> has built, as the next week, and returns its number.</summary>
    public int Add(Population other)
    {
        var activities = other.Activities.Select(ActivityOf).ToArray();
        var places = Enumerable.Range(0, other.Places.Count).Select(place => PlaceOf(other, place)).ToArray();
        weeks.Add([.. other.Schedules.Select(schedule => (schedule.Days, Buckets.Collect<Visit>(other.Count, add =>
        {
            for (var person = 0; person < other.Count; person++)
            {
                foreach (var visit in schedule.VisitsOf(person))
                    add(person, visit with { Place = places[visit.Place], Activity = activities[visit.Activity] });
            }
        })))]);
        return weeks.Count - 1;
    }

    public Population Finish() => new(
        population.Persons,
        population.Households,
        newPlaces.Count == 0 ? population.Places : ExtendPlaces(),
        population.Activities,
        population.Schedules.Select(schedule => (schedule.Days, schedule.ByPerson)),
        weeks);

    // Pooling keeps every visit's time, so the visits tell where each place went.
    private static Dictionary<string, int> MapPlaces(Population asRead, Population pooled)
    {
        var moved = new Dictionary<int, int>();
        foreach (var (before, after) in asRead.Schedules.Zip(pooled.Schedules))
        {
            for (var person = 0; person < asRead.Count; person++)
            {
                var now = after.VisitsOf(person);
                foreach (var visit in before.VisitsOf(person))
                {
                    while (!now[0].Covers(visit.From)) now = now[1..];
                    moved[visit.Place] = now[0].Place;
                }
            }
        }

        var map = moved.ToDictionary(place => asRead.Places.Table.Ids.Text(place.Key), place => place.Value);
        for (var place = 0; place < pooled.Places.Count; place++) map.TryAdd(pooled.Places.Table.Ids.Text(place), place);
        return map;
    }

    private byte ActivityOf(string name) => population.Activities.ToList().IndexOf(name) is >= 0 and var activity
        ? (byte)activity
        : throw new InputException(
            null, $"the population has no activity {Spelling.Quote(name)}", Spelling.Suggest(name, population.Activities));

    private int PlaceOf(Population other, int place)
    {
        if (other.IsHome(place)) return population.HomeOf(other.ResidentsOf(place)[0]);
        var id = other.Places.Table.Ids.Text(place);
        if (placeOf.TryAdd(id, population.Places.Count + newPlaces.Count)) newPlaces.Add(id);
        return placeOf[id];
    }

    private Places ExtendPlaces()
    {
        var (places, ids) = (population.Places, new LabelIndex());
        for (var place = 0; place < places.Count; place++) ids.Intern(places.Table.Ids[place]);
        foreach (var id in newPlaces) ids.Intern(id);
        var columns = places.Table.Columns.Select(column =>
            new AttributeColumn(column.Name, [.. column.Codes, .. newPlaces.Select(_ => AttributeColumn.Missing)], column.Values));
        return new Places(new AttributeTable("place", ids.ToLabels(), [.. columns]), [.. places.Points, .. newPlaces.Select(_ => Point.Unknown)]);
    }
}
