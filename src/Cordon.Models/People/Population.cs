namespace Cordon.Models.People;

/// <summary>
/// People, places and schedules in immutable columns, shared by all runs and threads. See <see cref="PopulationBuilder"/>.
/// </summary>
internal sealed class Population
{
    /// <summary>The number of the activity "home", which is never restricted.</summary>
    public const byte Home = 0;

    public const string HomeName = "home";
    public const string AgeName = "age";

    private readonly int[] homes;
    private readonly Buckets<int> residents;
    private readonly byte[] settings;

    public Population(
        AttributeTable persons, Households households, Places places, IReadOnlyList<string> activities,
        IEnumerable<(Weekdays Days, Buckets<Visit> Visits)> schedules)
    {
        (Persons, Households, Places, Activities) = (persons, households, places, activities);
        homes = [.. Enumerable.Range(0, Count).Select(person => households.HomeOf(households.Of(person)))];
        residents = Buckets.Index(Count, places.Count, person => homes[person]);
        Schedules = [.. schedules.Select(day => new Schedule(day.Days, day.Visits, homes, places.Count))];
        settings = FindSettings();
    }

    public int Count => Persons.Count;

    public AttributeTable Persons { get; }

    public Households Households { get; }

    public Places Places { get; }

    /// <summary>Names by number: home, then the others in alphabetical order.</summary>
    public IReadOnlyList<string> Activities { get; }

    /// <summary>One per kind of day; together they cover the week.</summary>
    public IReadOnlyList<Schedule> Schedules { get; }

    public int HomeOf(int person) => homes[person];

    public ReadOnlySpan<int> ResidentsOf(int place) => residents[place];

    public bool IsHome(int place) => !residents[place].IsEmpty;

    /// <summary>What a place is for: home where someone lives, else the activity that fills most of its time.</summary>
    public byte SettingOf(int place) => settings[place];

    /// <summary>For each simulated day, the position of its schedule in <see cref="Schedules"/>.</summary>
    public int[] ScheduleByDay(Horizon horizon) =>
    [
        .. Enumerable.Range(0, horizon.Days)
            .Select(day => Schedules.Index().First(kind => kind.Item.Days.Includes(horizon.WeekdayOf(day))).Index),
    ];

    private byte[] FindSettings()
    {
        var found = new byte[Places.Count];
        var time = new double[Activities.Count];
        for (var place = 0; place < found.Length; place++)
        {
            if (IsHome(place)) continue;
            Array.Clear(time);
            foreach (var schedule in Schedules)
            {
                foreach (var visitor in schedule.VisitorsAt(place)) time[visitor.Activity] += visitor.Slots * schedule.ShareOfWeek;
            }

            found[place] = (byte)Array.IndexOf(time, time.Max());
        }

        return found;
    }
}
