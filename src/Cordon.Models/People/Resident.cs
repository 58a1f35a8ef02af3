namespace Cordon.Models.People;

/// <summary>
/// A person's time at home on one kind of day, and where their household stands in the list of people. Most encounters are at home,
/// and with these eight bytes they need no schedule and mostly one cache line.
/// </summary>
internal readonly struct Resident(ulong slots, int position, int size)
{
    private const int PositionShift = 48, SizeShift = 56;

    private readonly ulong bits = slots | (ulong)position << PositionShift | (ulong)size << SizeShift;

    /// <summary>One bit for each slot in which the schedule has the person at their own home.</summary>
    public ulong SlotsAtHome => bits & Clock.WholeDay;

    /// <summary>The people of the household who stand before this one.</summary>
    public int Position => (byte)(bits >> PositionShift);

    /// <summary>The household's size; 0 if its home has guests, or its members are very many or not listed together.</summary>
    public int Size => (int)(bits >> SizeShift);

    public static Resident[] All(Schedule schedule, Buckets<int> byHome)
    {
        var residents = new Resident[byHome.All.Length];
        for (var home = 0; home < byHome.Keys; home++)
        {
            var members = byHome[home];
            var isPlain = members is [var first, ..] and { Length: <= byte.MaxValue } && members[^1] - first < members.Length
                && schedule.VisitorsAt(home).IsEmpty;
            for (var i = 0; i < members.Length; i++)
            {
                var slots = 0UL;
                foreach (var visit in schedule.VisitsOf(members[i])) slots |= visit.Place == home ? Clock.Slots(visit.From, visit.To) : 0;
                residents[members[i]] = isPlain ? new Resident(slots, i, members.Length) : new Resident(slots, 0, 0);
            }
        }

        return residents;
    }

    /// <summary>Whether the schedule has the person at their own home, for whatever activity.</summary>
    public bool PlansHome(int slot) => (bits >> slot & 1) != 0;
}
