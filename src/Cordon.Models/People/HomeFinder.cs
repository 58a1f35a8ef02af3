namespace Cordon.Models.People;

/// <summary>Gives each household a home of its own, and moves its members' visits there.</summary>
internal sealed class HomeFinder(ChunkedList<RawVisit> visits, Buckets<int> byPerson, LabelIndex placeIds, ChunkedList<Point> points)
{
    private const int None = LabelIndex.Unknown;

    // By place: the time that the people of one call of MainHome spend there, and which call that was.
    private readonly (int Call, int Time)[] timeAt = new (int, int)[placeIds.Count];
    private int calls;

    public Households Settle(LabelIndex personIds, LabelIndex householdIds, int[] householdOf)
    {
        GroupLoners(personIds, householdIds, householdOf);
        var members = Buckets.Index(householdOf.Length, householdIds.Count, person => householdOf[person]);
        var claims = new (int Place, int Time)[householdIds.Count];
        var owners = new int[placeIds.Count];
        Array.Fill(owners, None);
        for (var household = 0; household < claims.Length; household++)
        {
            var (place, time) = claims[household] = MainHome(members[household]);
            if (place != None && (owners[place] == None || time > claims[owners[place]].Time)) owners[place] = household;
        }

        var homes = new int[claims.Length];
        for (var household = 0; household < homes.Length; household++)
        {
            var claimed = claims[household].Place;
            homes[household] = claimed != None && owners[claimed] == household ? claimed : NewHome(claimed, householdIds[household]);
            foreach (var person in members[household]) MoveIn(person, claimed, homes[household], owners);
        }

        return new Households(householdIds.ToLabels(), householdOf, homes);
    }

    // People with no household id live with the others who have the same home place.
    private void GroupLoners(LabelIndex personIds, LabelIndex householdIds, int[] householdOf)
    {
        var householdAt = new Dictionary<int, int>();
        for (var person = 0; person < householdOf.Length; person++)
        {
            if (householdOf[person] != None) continue;
            var place = MainHome([person]).Place;
            householdOf[person] = place != None && householdAt.TryGetValue(place, out var shared)
                ? shared
                : householdAt[place] = InternFresh(householdIds, (place == None ? personIds[person] : placeIds[place]).ToString());
        }
    }

    // The place where these people spend most of their time at home.
    private (int Place, int Time) MainHome(ReadOnlySpan<int> people)
    {
        calls++;
        var best = (Place: None, Time: 0);
        foreach (var person in people)
        {
            foreach (var index in byPerson[person])
            {
                var visit = visits[index];
                if (visit.Activity != Population.Home) continue;
                var earlier = timeAt[visit.Place].Call == calls ? timeAt[visit.Place].Time : 0;
                var time = earlier + 1 + (visit.To - visit.From) * byte.PopCount((byte)visit.Days);
                timeAt[visit.Place] = (calls, time);
                if (time > best.Time) best = (visit.Place, time);
            }
        }

        return best;
    }

    // A flat of its own in a building that another household has, or a home that the input does not name.
    private int NewHome(int building, ReadOnlySpan<char> household)
    {
        points.Add(building == None ? Point.Unknown : points[building]);
        return InternFresh(placeIds, building == None ? $"home#{household}" : $"{placeIds[building]}#{household}");
    }

    private void MoveIn(int person, int claimed, int home, int[] owners)
    {
        var sleepsThere = false;
        foreach (var index in byPerson[person]) sleepsThere |= visits[index].Place == claimed && visits[index].Activity == Population.Home;
        foreach (var index in byPerson[person])
        {
            ref var visit = ref visits[index];
            // Some files give each member a home place of their own. Another household's home stays what it is: a stay as a guest.
            var isAlias = !sleepsThere && visit.Activity == Population.Home && owners[visit.Place] == None;
            if (visit.Place == claimed || isAlias) visit.Place = home;
        }
    }

    private static int InternFresh(LabelIndex ids, string id)
    {
        while (ids.Find(id) != None) id += "#";
        return ids.Intern(id);
    }
}
