using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.TravelTables;

/// <summary>Reads MATSim's output_activities and eqasim's activities.csv: one row for each activity.</summary>
internal static class ActivityTable
{
    private static readonly string[] Type = ["activity_type", "purpose", "type", "activity"];

    public static bool Fits(TableReader table) => table.Has(Cells.Person) && table.Has(Type) && table.Has("start_time") && table.Has("end_time");

    public static void Read(Diary diary, TableSource source, Strangers strangers)
    {
        using var table = TableReader.Open(source, [.. Cells.Person, "start_time", "end_time"]);
        diary.Here = () => table.Here;
        var (who, type, order) = (table.RequireAny(Cells.Person), table.RequireAny(Type), table.FindAny("activity_number", "activity_index"));
        var (start, end) = (table.Require("start_time"), table.Require("end_time"));
        var (facility, link) = (table.FindAny("facility_id", "location_id", "destination_id"), table.Find("link_id"));
        var (x, y) = (table.FindAny("coord_x", "x"), table.FindAny("coord_y", "y"));
        int[] zones = [table.FindAny("zone", "zone_id"), table.Find("iris_id"), table.FindAny("commune_id", "municipality_id")];
        var householdColumn = table.FindAny(Cells.Household);
        var household = diary.Attributes.IfLacking(AttributeNames.Household, householdColumn != TableReader.Absent);
        var municipality = diary.Attributes.IfLacking(AttributeNames.Municipality, zones[^1] != TableReader.Absent);

        var rows = new PersonRows<Row>(diary, strangers);
        while (table.Next(diary))
        {
            if (rows.PersonOf(table, who) is not (>= 0 and var person)) continue;
            var kind = diary.CountType(table.Text(type));
            if (diary.Types[kind].IsTransfer) continue;
            var zone = table.Label(zones.FirstOrDefault(column => IsKnown(table.Label(column)), TableReader.Absent));
            var building = table.Label(facility);
            var site = diary.Sites.Best(
                diary.Field(IsKnown(building) ? building : []), table.Point(x, y), diary.Field(table.Label(link)), diary.Field(zone));
            rows.Add(person, new Row(table.Optional(order), table.Seconds(start), table.Seconds(end), site, kind, table.Here.Line));
            if (household is not null) diary.SetAttribute(household, person, table.Label(householdColumn));
            if (municipality is not null && diary.Types[kind].IsHome) diary.SetAttribute(municipality, person, table.Label(zones[^1]));
        }

        if (rows.Count == 0) throw new InputException(table.Header, "the table has no activities", "Add a row for each");
        foreach (var (person, day) in rows.ByPerson())
        {
            var ordered = day.OrderBy(row => row.Number).ThenBy(row => row.Start).ToArray();
            RefuseRepeats(ordered.Select(row => (row.Number, row.Line)), source, "activity");
            foreach (var row in ordered) diary.Add(person, row.Site, row.Type, row.Start, row.End);
        }
    }

    /// <summary>Refuses two rows of one person, in order, that have the same number.</summary>
    public static void RefuseRepeats(IEnumerable<(double Number, long Line)> rows, TableSource source, string noun)
    {
        var last = (Number: double.NaN, Line: 0L);
        foreach (var row in rows)
        {
            if (row.Number == last.Number)
            {
                throw new InputException(
                    new Location(source.Path, Math.Max(row.Line, last.Line)),
                    $"this person's {noun} {row.Number} stands on line {Math.Min(row.Line, last.Line)} too", "Remove one of them");
            }

            last = row;
        }
    }

    private static bool IsKnown(ReadOnlySpan<char> id) => id is not ("" or "-1" or "undefined");

    private readonly record struct Row(double Number, double Start, double End, int Site, int Type, long Line);
}
