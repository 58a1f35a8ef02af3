using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.TravelTables;

/// <summary>Reads MATSim's output_trips and both of eqasim's trip tables. The activities are what lies between the trips.</summary>
internal static class TripTable
{
    private static readonly string[] Departure = ["dep_time", "departure_time"];
    private static readonly string[] Before = ["start_activity_type", "preceding_purpose", "preceeding_purpose"];
    private static readonly string[] After = ["end_activity_type", "following_purpose"];

    public static bool Fits(TableReader table) => table.Has(Cells.Person) && table.Has(Departure) && table.Has(After);

    public static void Read(Diary diary, TableSource source, Strangers strangers)
    {
        using var table = TableReader.Open(source, [.. Cells.Person, .. Departure]);
        diary.Here = () => table.Here;
        var (who, order) = (table.RequireAny(Cells.Person), table.FindAny("trip_number", "trip_index", "person_trip_id"));
        var (departure, arrival, travel) = (table.RequireAny(Departure), table.Find("arrival_time"), table.FindAny("trav_time", "travel_time"));
        var (origin, destination) = (new End(table, Before, "start", "origin"), new End(table, After, "end", "destination"));
        var rows = new PersonRows<Trip>(diary, strangers);
        while (table.Next(diary))
        {
            if (rows.PersonOf(table, who) is not (>= 0 and var person)) continue;
            var leaves = table.Seconds(departure);
            if (double.IsNaN(leaves)) throw table.Error("this trip has no departure time", "Fill it in");
            var arrives = table.Seconds(arrival) is var given and not double.NaN ? given : leaves + table.Seconds(travel);
            rows.Add(person, new Trip(table.Optional(order), leaves, arrives, origin.Read(diary), destination.Read(diary), table.Here.Line));
        }

        if (rows.Count == 0) throw new InputException(table.Header, "the table has no trips", "Add a row for each");
        foreach (var (person, day) in rows.ByPerson())
        {
            var trips = day.OrderBy(trip => trip.Number).ThenBy(trip => trip.Departure).ToArray();
            ActivityTable.RefuseRepeats(trips.Select(trip => (trip.Number, trip.Line)), source, "trip");
            Add(diary, person, trips[0].From, 0, trips[0].Departure);
            for (var i = 0; i < trips.Length; i++)
                Add(diary, person, trips[i].To, trips[i].Arrival, i + 1 < trips.Length ? trips[i + 1].Departure : double.NaN);
        }
    }

    private static void Add(Diary diary, int person, (int Site, int Type) stop, double start, double end)
    {
        diary.Types.Tally(stop.Type);
        if (!diary.Types[stop.Type].IsTransfer) diary.Add(person, stop.Site, stop.Type, start, end);
    }

    private readonly record struct Trip(
        double Number, double Departure, double Arrival, (int Site, int Type) From, (int Site, int Type) To, long Line);

    /// <summary>The columns of one end of a trip, by MATSim's word for it and by eqasim's.</summary>
    private sealed class End(TableReader table, string[] typeNames, string matsim, string eqasim)
    {
        private readonly int type = table.RequireAny(typeNames);
        private readonly int facility = table.Find($"{matsim}_facility_id");
        private readonly int link = table.FindAny($"{matsim}_link", $"{eqasim}_link_id");
        private readonly int x = table.FindAny($"{matsim}_x", $"{eqasim}_x"), y = table.FindAny($"{matsim}_y", $"{eqasim}_y");

        public (int Site, int Type) Read(Diary diary) => (
            diary.Sites.Best(diary.Field(table.Label(facility)), table.Point(x, y), diary.Field(table.Label(link))),
            diary.Type(table.Text(type)));
    }
}
