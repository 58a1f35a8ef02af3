using Cordon.Models.Numerics;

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
        IEnumerable<(Weekdays Days, Buckets<Visit> Visits)> schedules,
        IEnumerable<IEnumerable<(Weekdays Days, Buckets<Visit> Visits)>>? otherWeeks = null)
    {
        (Persons, Households, Places, Activities) = (persons, households, places, activities);
        homes = [.. Enumerable.Range(0, Count).Select(person => households.HomeOf(households.Of(person)))];
        residents = Buckets.Index(Count, places.Count, person => homes[person]);
        Schedules = Index(schedules);
        OtherWeeks = [.. otherWeeks?.Select(Index) ?? []];
        settings = FindSettings();

        Schedule[] Index(IEnumerable<(Weekdays Days, Buckets<Visit> Visits)> week) =>
            [.. week.Select(day => new Schedule(day.Days, day.Visits, homes, residents))];
    }

    public int Count => Persons.Count;

    /// <summary>The share of the real people that these are.</summary>
    public double SampleRate { get; private set; } = 1;

    /// <summary>The real people that these stand for.</summary>
    public double RealCount => Count / SampleRate;

    public AttributeTable Persons { get; }

    public Households Households { get; }

    public Places Places { get; }

    /// <summary>Names by number: home, then the others in alphabetical order.</summary>
    public IReadOnlyList<string> Activities { get; }

    /// <summary>One per kind of day; together they cover the week.</summary>
    public IReadOnlyList<Schedule> Schedules { get; }

    /// <summary>Other schedules for the same people, which a phase of a policy may put in force.</summary>
    public IReadOnlyList<IReadOnlyList<Schedule>> OtherWeeks { get; }

    /// <summary>By place.</summary>
    public Buckets<int> Residents => residents;

    public Population AsSample(double rate)
    {
        var sample = (Population)MemberwiseClone();
        sample.SampleRate = rate;
        return sample;
    }

    public int HomeOf(int person) => homes[person];

    /// <summary>Says that a person's home will be asked for soon.</summary>
    public void ExpectHome(int person) => Cache.Fetch(homes[person]);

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
            Add(Schedules, place);
            for (var week = 0; week < OtherWeeks.Count && time.Max() == 0; week++) Add(OtherWeeks[week], place);
            found[place] = (byte)Array.IndexOf(time, time.Max());
        }

        return found;

        void Add(IReadOnlyList<Schedule> week, int place)
        {
            for (var kind = 0; kind < week.Count; kind++)
            {
                foreach (var visitor in week[kind].VisitorsAt(place)) time[visitor.Activity] += visitor.Slots * week[kind].ShareOfWeek;
            }
        }
    }
}
