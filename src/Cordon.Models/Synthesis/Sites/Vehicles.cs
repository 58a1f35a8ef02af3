using Cordon.Models.People;
using Cordon.Models.Synthesis.Days;

namespace Cordon.Models.Synthesis.Sites;

/// <summary>Seats those who live in one area and set out in the same slot in shared vehicles, by where they are bound.</summary>
internal static class Vehicles
{
    // A guess at the people whom one set of lines serves.
    private const int LeastServed = 10_000;

    public static void Board(Draft draft, int[] starts, Visit[] visits)
    {
        var (zones, residents, sites) = (draft.Census.Zones, draft.Residents, draft.Sites);
        var rides = new List<(int Slot, int FarZone, int Visit, int Zone)>();
        foreach (var area in Catchments.Of(zones, residents.CountIn, _ => LeastServed))
        {
            rides.Clear();
            foreach (var person in area.SelectMany(residents.In))
            {
                for (var i = starts[person]; i < starts[person + 1]; i++)
                {
                    if (visits[i].Activity == (byte)Pursuit.Transit)
                        rides.Add((visits[i].From, FarZone(person, i), i, residents.ZoneOf(person)));
                }
            }

            rides.Sort();
            foreach (var atOnce in rides.GroupBy(ride => ride.Slot).Select(slot => slot.ToArray()))
            {
                foreach (var seats in Lottery.Cut(atOnce.Length, draft.Rules.VehicleSize))
                {
                    var zone = atOnce[seats.Start].Zone;
                    var vehicle = sites.Add(SiteKind.Transit, zone, zones[zone].Centre);
                    foreach (var ride in atOnce.AsSpan(seats)) visits[ride.Visit] = visits[ride.Visit] with { Place = vehicle };
                }
            }
        }

        // The zone of the ride's end that is not home.
        int FarZone(int person, int ride)
        {
            var isOutward = ride + 1 < starts[person + 1] && visits[ride + 1].Activity != Population.Home;
            return sites[visits[isOutward ? ride + 1 : Math.Max(starts[person], ride - 1)].Place].Zone;
        }
    }
}
