namespace Cordon.Models.People;

/// <summary>The one way to make a <see cref="Population"/>: every reader adds persons and visits here, in any order.</summary>
internal sealed class PopulationBuilder
{
    public const int Unknown = LabelIndex.Unknown;
    public const int MostActivities = 64;

    private const int ManyPersons = 2_000_000;

    private readonly LabelIndex personIds = new(), placeIds = new(), householdIds = new(), activities = new();
    private readonly ChunkedList<int> householdOf = new();
    private readonly ChunkedList<Point> points = new();
    private readonly ChunkedList<RawVisit> visits = new();
    private readonly List<AttributeBuilder> personAttributes = [], placeAttributes = [];

    public PopulationBuilder() => activities.Intern(Population.HomeName);

    public int PersonCount => personIds.Count;

    /// <summary>The new person's number, or <see cref="Unknown"/> when the id is taken.</summary>
    /// <param name="household">May be empty: such people form a household with those who have the same home place.</param>
    public int AddPerson(ReadOnlySpan<char> id, ReadOnlySpan<char> household)
    {
        var person = personIds.Intern(id);
        if (person < householdOf.Count) return Unknown;
        householdOf.Add(household.IsEmpty ? Unknown : householdIds.Intern(household));
        return person;
    }

    public int FindPerson(ReadOnlySpan<char> id) => personIds.Find(id);

    /// <summary>The number of the place with this id, which is added if new.</summary>
    public int Place(ReadOnlySpan<char> id)
    {
        var place = placeIds.Intern(id);
        if (place == points.Count) points.Add(Point.Unknown);
        return place;
    }

    /// <summary>Says that <see cref="Place"/> will soon be asked for this id.</summary>
    public void ExpectPlace(ReadOnlySpan<char> id) => placeIds.Expect(id);

    public void Locate(int place, Point point) => points[place] = point;

    /// <summary>The number, for <see cref="AddVisit"/>, of the activity with this name, which is added if new.</summary>
    public int Activity(ReadOnlySpan<char> name)
    {
        var activity = activities.Intern(name);
        if (activity < MostActivities) return activity;
        throw new InputException(
            null,
            $"{Spelling.Quote(name)} is one activity more than the {MostActivities} that a population may have",
            "Merge them into a few kinds");
    }

    public AttributeBuilder PersonAttribute(string name) => Attribute(personAttributes, name);

    public AttributeBuilder PlaceAttribute(string name) => Attribute(placeAttributes, name);

    /// <summary>Adds a stay over [start, end), in seconds after midnight. What lies past 24 h falls on the next morning.</summary>
    public void AddVisit(int person, int place, int activity, double start, double end, Weekdays days = Weekdays.All, int line = 0)
    {
        var from = Math.Max(0, Clock.SlotFrom(start));
        var length = (int)Math.Clamp((long)Clock.SlotFrom(end) - from, 0, Clock.SlotsPerDay);
        if (from >= 2 * Clock.SlotsPerDay)
        {
            for (var later = (from / Clock.SlotsPerDay - 1) % 7; later > 0; later--) days = days.Next();
            from = Clock.SlotsPerDay + from % Clock.SlotsPerDay;
        }

        visits.Add(new RawVisit(person, place, line, (byte)activity, (byte)from, (byte)(from + length), days));
    }

    /// <summary>Makes the population, once.</summary>
    /// <param name="visitsSource">The file that the visits' lines refer to.</param>
    public Population Build(string visitsSource = "visits")
    {
        if (PersonCount == 0) throw new InputException(null, "the population has no persons", "Give a file with at least one");

        var names = Enumerable.Range(0, activities.Count).Select(activity => activities[activity].ToString()).ToArray();
        string[] sorted = [Population.HomeName, .. names.Skip(1).Order(StringComparer.Ordinal)];
        var renumbered = names.Select(name => (byte)Array.IndexOf(sorted, name)).ToArray();
        for (var i = 0; i < visits.Count; i++) visits[i].Activity = renumbered[visits[i].Activity];

        Reclaim();
        var byPerson = Buckets.Index(visits.Count, PersonCount, i => visits[i].Person);
        var households = new HomeFinder(visits, byPerson, placeIds, points).Settle(personIds, householdIds, householdOf.ToArray());
        var persons = Table("person", personIds, personAttributes);
        var places = new Places(Table("place", placeIds, placeAttributes), points.ToArray());
        foreach (var index in (LabelIndex[])[personIds, placeIds, householdIds]) index.Clear();
        Reclaim();
        var schedules = new DayLayout(visits, byPerson, households, persons.Ids, visitsSource).LayOutWeek();
        visits.Clear();
        Reclaim();
        return new Population(persons, households, places, sorted, schedules);
    }

    // The collector is slow to notice a few huge arrays, and for a whole country they come to a gigabyte.
    private void Reclaim()
    {
        if (householdOf.Count > ManyPersons) GC.Collect();
    }

    private static AttributeTable Table(string noun, LabelIndex ids, List<AttributeBuilder> attributes) =>
        new(noun, ids.ToLabels(), [.. attributes.Select(attribute => attribute.Build(ids.Count))]);

    private static AttributeBuilder Attribute(List<AttributeBuilder> attributes, string name)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) return attribute;
        }

        attributes.Add(new AttributeBuilder(name));
        return attributes[^1];
    }
}
