namespace Cordon.Models.People;

/// <summary>Lays each person's raw visits onto the 48 slots of each kind of day.</summary>
internal sealed class DayLayout(ChunkedList<RawVisit> visits, Buckets<int> byPerson, Households households, Labels personIds, string source)
{
    private const int Day = Clock.SlotsPerDay;
    private const int Empty = -1;

    public List<(Weekdays Days, Buckets<Visit> Visits)> LayOutWeek() => [.. KindsOfDay().Select(days => (days, LayOut(days)))];

    // Weekdays are of one kind when no visit tells them apart.
    private IEnumerable<Weekdays> KindsOfDay()
    {
        var used = new bool[(int)Weekdays.All + 1];
        for (var i = 0; i < visits.Count; i++)
        {
            var visit = visits[i];
            used[(int)visit.Days] = true;
            if (visit.To > Day) used[(int)visit.Days.Next()] = true;
            if (visit.To > 2 * Day) used[(int)visit.Days.Next().Next()] = true;
        }

        List<Weekdays> kinds = [Weekdays.All];
        foreach (var days in Enumerable.Range(0, used.Length).Where(set => used[set]).Select(set => (Weekdays)set))
            kinds = [.. kinds.SelectMany(kind => new[] { kind & days, kind & ~days }).Where(kind => kind != Weekdays.None)];
        return kinds.OrderBy(kind => byte.TrailingZeroCount((byte)(kind & ~Weekdays.Sunday)));
    }

    private Buckets<Visit> LayOut(Weekdays days)
    {
        var starts = new int[byPerson.Keys + 1];
        var laid = new ChunkedList<Visit>();
        Span<int> slots = stackalloc int[Day];
        for (var person = 0; person < byPerson.Keys; person++)
        {
            if (IsInOrder(person, days)) CopyInOrder(person, days, laid);
            else LayOutBySlot(person, days, slots, laid);
            starts[person + 1] = laid.Count;
        }

        return new Buckets<Visit>(starts, laid.ToArray());
    }

    // Most people's visits follow each other and end by midnight, and need no slots.
    private bool IsInOrder(int person, Weekdays days)
    {
        var reached = -1;
        foreach (var index in byPerson[person])
        {
            ref var visit = ref visits[index];
            if (visit.To > Day) return false;
            if ((visit.Days & days) == 0) continue;
            if (visit.From < reached) return false;
            reached = visit.To;
        }

        return reached >= 0;
    }

    private void CopyInOrder(int person, Weekdays days, ChunkedList<Visit> laid)
    {
        var first = laid.Count;
        foreach (var index in byPerson[person])
        {
            ref var visit = ref visits[index];
            if ((visit.Days & days) != 0 && visit.From < visit.To) Add(new Visit(visit.Place, visit.Activity, visit.From, visit.To), first, laid);
        }
    }

    private void LayOutBySlot(int person, Weekdays days, Span<int> slots, ChunkedList<Visit> laid)
    {
        slots.Fill(Empty);
        var hasPlans = PlaceDaytime(person, days, slots);
        PlaceSmallHours(person, days, slots);
        Append(slots, hasPlans ? null : new Visit(households.HomeOf(households.Of(person)), Population.Home, 0, 0), laid);
    }

    private bool PlaceDaytime(int person, Weekdays days, Span<int> slots)
    {
        var hasPlans = false;
        foreach (var index in byPerson[person])
        {
            var visit = visits[index];
            if ((visit.Days & days) == 0) continue;
            hasPlans = true;
            if (visit.From >= Day) continue;
            var covered = slots[visit.From..Math.Min(Day, (int)visit.To)];
            if (covered.IndexOfAnyExcept(Empty) is >= 0 and var clash) throw Overlap(visit, visits[covered[clash]]);
            covered.Fill(index);
        }

        return hasPlans;
    }

    // A late night takes the place of the next morning's time at home, but not of that day's own outings.
    private void PlaceSmallHours(int person, Weekdays days, Span<int> slots)
    {
        foreach (var index in byPerson[person])
        {
            var visit = visits[index];
            for (var late = Math.Max(Day, (int)visit.From); late < visit.To; late++)
            {
                var nextDays = late < 2 * Day ? visit.Days.Next() : visit.Days.Next().Next();
                ref var slot = ref slots[late % Day];
                if ((nextDays & days) != 0 && (slot == Empty || visits[slot].Activity == Population.Home)) slot = index;
            }
        }
    }

    private void Append(ReadOnlySpan<int> slots, Visit? gap, ChunkedList<Visit> laid)
    {
        var first = laid.Count;
        for (int from = 0, to; from < Day; from = to)
        {
            var index = slots[from];
            to = slots[from..].IndexOfAnyExcept(index) is >= 0 and var length ? from + length : Day;
            if ((index == Empty ? gap : new Visit(visits[index].Place, visits[index].Activity, 0, 0)) is not { } stay) continue;
            Add(stay with { From = (byte)from, To = (byte)to }, first, laid);
        }
    }

    // A stay that goes on from the person's last one is joined to it.
    private static void Add(Visit stay, int first, ChunkedList<Visit> laid)
    {
        if (laid.Count > first && laid[^1] is var last && last.Place == stay.Place && last.Activity == stay.Activity && last.To == stay.From)
            laid[^1] = last with { To = stay.To };
        else
            laid.Add(stay);
    }

    private InputException Overlap(RawVisit visit, RawVisit other) => new(
        new Location(source, visit.Line),
        $"this visit of person {Spelling.Quote(personIds[visit.Person])} overlaps {(other.Line > 0 ? $"the one on line {other.Line}" : "another")}",
        "Correct the times, or give the two visits different days");
}
