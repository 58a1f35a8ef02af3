using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Formats.TravelTables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.ActivitySim;

/// <summary>Reads ActivitySim's trips, with its joint tours and at-work subtours. A trip's purpose lasts until the next trip.</summary>
internal sealed class TourReader(Diary diary, Strangers strangers)
{
    private const int LastPeriod = 3000;

    private readonly PersonRows<TourTrip> trips = new(diary, strangers);
    private readonly LabelIndex tourIds = new();
    private readonly Dictionary<int, int> parents = [];
    private readonly Dictionary<int, List<int>> parties = [];
    private bool hasJointTours;

    public static bool FitsTrips(TableReader table) => table.Has("tour_id") && table.Has("depart") && table.Has("purpose");

    public static bool FitsTours(TableReader table) => table.Has("tour_id") && table.Has("tour_type", "tour_category") && !table.Has("depart");

    public static bool FitsParticipants(TableReader table) => table.Has("tour_id") && table.Has("participant_id", "participant_num");

    public void Read(TableSource source, TableSource? tours, TableSource? participants)
    {
        if (tours is not null) ReadTours(tours);
        if (participants is not null) ReadParticipants(participants);
        else if (hasJointTours || tours is null)
            diary.Findings.Warnings.Add("Only one person goes on each joint tour. Give the others as population.joint_tour_participants.");

        var periods = ReadTrips(source);
        diary.Here = () => new Location(source.Path);
        foreach (var (person, own) in trips.ByPerson()) AddDay(person, TripOrder.Of(own, parents), periods);
        diary.Findings.Assume("Trips take no time, and those that share a period are spread evenly over it.");
    }

    private void ReadTours(TableSource source)
    {
        using var table = TableReader.Open(source, "tour_id");
        var (id, parent, category) = (table.Require("tour_id"), table.Find("parent_tour_id"), table.Find("tour_category"));
        var seen = new HashSet<int>();
        while (table.Next(diary))
        {
            var tour = tourIds.Intern(table.Identifier(id));
            if (!seen.Add(tour)) throw table.Error(id, "stands in an earlier row too", "Give each tour one row");
            if (table.Label(parent) is not ("" or "-1") and var work) parents[tour] = tourIds.Intern(work);
            hasJointTours |= table[category].Equals("joint", StringComparison.OrdinalIgnoreCase);
        }
    }

    private void ReadParticipants(TableSource source)
    {
        using var table = TableReader.Open(source, "tour_id");
        diary.Here = () => table.Here;
        var (id, who) = (table.Require("tour_id"), table.RequireAny(Cells.Person));
        while (table.Next(diary))
        {
            if (trips.PersonOf(table, who) is not (>= 0 and var person)) continue;
            var tour = tourIds.Intern(table.Identifier(id));
            var party = parties.GetValueOrDefault(tour) ?? (parties[tour] = []);
            if (!party.Contains(person)) party.Add(person);
        }
    }

    private Periods ReadTrips(TableSource source)
    {
        using var table = TableReader.Open(source, "tour_id", "purpose", "depart");
        diary.Here = () => table.Here;
        var (who, tour, purpose) = (table.RequireAny(Cells.Person), table.Require("tour_id"), table.Require("purpose"));
        var (depart, origin, destination) = (table.Require("depart"), table.Find("origin"), table.Require("destination"));
        var (outbound, number, primary) = (table.Require("outbound"), table.Find("trip_num"), table.Find("primary_purpose"));
        var (id, ids, householdColumn) = (table.Find("trip_id"), new LabelIndex(), table.FindAny(Cells.Household));
        var household = diary.Attributes.IfLacking(AttributeNames.Household, householdColumn != TableReader.Absent);
        var (count, earliest, latest) = (0, LastPeriod, 0);
        var joint = new List<(int Person, TourTrip Trip)>();
        for (var row = 0; table.Next(diary); row++)
        {
            if (id != TableReader.Absent && ids.Intern(table.Identifier(id)) < row)
                throw table.Error(id, "stands in an earlier row too", "Give each trip one row");
            if (trips.PersonOf(table, who) is not (>= 0 and var person)) continue;
            if (table.Whole(depart) is not (>= 0 and <= LastPeriod and var period))
                throw table.Error(depart, "is no period", "Give the period's number, such as 17");
            var trip = new TourTrip(
                tourIds.Intern(table.Identifier(tour)), !table.Flag(outbound), (int)table.Optional(number), (int)period, Zone(table, origin),
                Zone(table, destination), diary.CountType(table.Text(purpose)), table[purpose] is "atwork" || table[primary] is "atwork");
            trips.Add(person, trip);
            if (parties.ContainsKey(trip.Tour)) joint.Add((person, trip));
            if (household is not null) diary.SetAttribute(household, person, table.Label(householdColumn));
            (count, earliest, latest) = (count + 1, Math.Min(earliest, trip.Period), Math.Max(latest, trip.Period));
        }

        if (count == 0) throw new InputException(table.Header, "the table has no trips", "Add a row for each");
        Share(joint);
        return Periods.Choose(diary, new Location(source.Path), count, earliest, latest);
    }

    // A joint tour's trips are listed for one person, though some models write them out for all.
    private void Share(List<(int Person, TourTrip Trip)> joint)
    {
        var joined = 0;
        foreach (var tour in joint.GroupBy(row => row.Trip.Tour))
        {
            foreach (var person in parties[tour.Key].Except(tour.Select(row => row.Person)))
            {
                joined++;
                foreach (var row in tour.Where(row => row.Person == tour.First().Person)) trips.Add(person, row.Trip);
            }
        }

        if (joined > 0) diary.Findings.Assume($"A joint tour's trips are copied to its other participants: {joined:N0} in all.");
    }

    private int Zone(TableReader table, int column) =>
        table.Label(column) is not ("" or "-1") and var zone ? diary.Sites.Of(SiteKind.Zone, diary.Field(zone)) : diary.Sites.Anywhere;

    private void AddDay(int person, List<TourTrip> day, Periods periods)
    {
        var (site, type, start) = (day[0].Origin, diary.Types.Home, 0.0);
        for (int from = 0, to; from < day.Count; from = to)
        {
            for (to = from + 1; to < day.Count && day[to].Period == day[from].Period;) to++;
            for (var i = from; i < to; i++)
            {
                var leaves = periods.TimeOf(day[i].Period, (i - from + 0.5) / (to - from));
                if (!diary.Types[type].IsTransfer) diary.Add(person, site, type, start, leaves);
                (site, type, start) = (day[i].Destination, day[i].Type, leaves);
            }
        }

        if (!diary.Types[type].IsTransfer) diary.Add(person, site, type, start, double.NaN);
    }
}
