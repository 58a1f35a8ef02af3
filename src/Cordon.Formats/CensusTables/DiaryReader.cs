using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Models.Synthesis.Days;

namespace Cordon.Formats.CensusTables;

/// <summary>Reads one-day travel diaries. A person with no trips stayed at home. Surveys write "not known" as a negative number.</summary>
internal sealed class DiaryReader(DiarySources sources, CensusNotes notes)
{
    private readonly OrderedDictionary<(string Household, string Person), Diarist> diarists = [];

    public Diary[] Read()
    {
        ReadPersons();
        ReadTrips();
        Diary[] diaries =
        [
            .. diarists.Values.Where(diarist => diarist.IsWhole)
                .Select(who => new Diary(new Band(who.Age, who.Age), who.Employed, who.Day, who.Weight, Trip.LayOut(who.Trips))),
        ];
        if (diaries.Length < diarists.Count)
            notes.Remark($"Left out {diarists.Count - diaries.Length:N0} diaries that lack an age, a time or a purpose.");
        return diaries.Any(diary => diary.Weight > 0)
            ? diaries
            : throw new InputException(
                new Location(sources.Persons.Path), "no diary is whole and has a weight", "Check the columns that the recipe maps");
    }

    private void ReadPersons()
    {
        var source = sources.Persons;
        using var table = TableReader.Open(source, "person", "age", "employed");
        var (person, household) = (table.Require("person"), table.Find("household"));
        var (age, employed, weight) = (table.Require("age"), table.Require("employed"), table.Find("weight"));
        var day = sources.Weekend is null ? table.Find("day") : table.Require("day");
        while (table.Read())
        {
            var years = IsUnknown(table, age) ? -1 : table.Number(age);
            if (years > SynthesisRules.OldestAge) throw table.Error(age, "is no one's age", "Give years, or a negative number if not known");
            var works = !table.IsMissing(employed) && (sources.Employed?.Contains(table.Key(employed)) ?? table.Flag(employed));
            var diarist = new Diarist(
                (int)years, works, DayOf(table, day), weight == TableReader.Absent ? 1 : table.Count(weight, NumberKind.Any));
            if (!diarists.TryAdd(IdOf(table, household, person), diarist))
            {
                throw table.Error(
                    person, "stands in an earlier row too", "Give each diary one row, or map 'household' if ids repeat across households");
            }
        }

        notes.Take(table);
        if (sources.Employed is not null && !diarists.Values.Any(diarist => diarist.Employed))
            notes.Warn($"{source.Path}: nobody has a code of diaries.employed in column '{table.Columns[employed]}'.");
    }

    private void ReadTrips()
    {
        var source = sources.Trips;
        using var table = TableReader.Open(source, "person", "start", "end", "to");
        var byHousehold = diarists.Keys.Any(id => id.Household.Length > 0);
        var (person, household) = (table.Require("person"), byHousehold ? table.Require("household") : TableReader.Absent);
        var (start, end, from, to) = (table.Require("start"), table.Require("end"), table.Find("from"), table.Require("to"));
        var mode = sources.TransitModes is null ? TableReader.Absent : table.Require("mode");
        var (strays, trips, first) = (0, 0, table.Header);
        while (table.Read())
        {
            if (trips++ == 0) first = table.Here;
            if (!diarists.TryGetValue(IdOf(table, household, person), out var diarist)) strays++;
            else if (IsUnknown(table, start) || IsUnknown(table, end) || PurposeOf(table, to) is not { } purpose) diarist.IsWhole = false;
            else diarist.Trips.Add(new Trip(Time(table, start), Time(table, end), Origin(), purpose, WayOf(table, mode)));
        }

        notes.Take(table);
        var persons = Path.GetFileName(sources.Persons.Path);
        if (strays == trips)
        {
            throw new InputException(
                first, $"column '{table.Columns[person]}' shares no key with {persons}", "Map 'person' to the same ids in both");
        }

        if (strays > 0 && sources.Persons.Where.Count == 0)
            notes.Warn($"{source.Path}: {strays:N0} trips name no person of {persons}, and are left out.");

        Pursuit Origin() => PurposeOf(table, from) ?? Pursuit.Home;
    }

    private static (string, string) IdOf(TableReader table, int household, int person) =>
        (household == TableReader.Absent ? "" : table.Key(household), table.Key(person));

    private static bool IsUnknown(TableReader table, int column) =>
        table.IsMissing(column) || (table.TryNumber(column, out var number) && number < 0);

    private DayKind DayOf(TableReader table, int column)
    {
        if (column == TableReader.Absent) return DayKind.Weekday;
        if (sources.Weekend is { } codes) return codes.Contains(table.Key(column)) ? DayKind.Weekend : DayKind.Weekday;
        if (TextValues.TryWeekdays(table.Text(column), out var days))
            return (days & Weekdays.MondayToFriday) == 0 ? DayKind.Weekend : DayKind.Weekday;
        throw table.Error(column, "names no weekday", "List the codes of weekend days in the recipe, as diaries.weekend = [6, 7]");
    }

    private Pursuit? PurposeOf(TableReader table, int column) => table.IsMissing(column) ? null
        : sources.Purposes.TryGetValue(table.Key(column), out var pursuit) ? pursuit
        : IsUnknown(table, column) ? null
        : throw table.Error(column, "is no known purpose", "List it under an activity in the recipe's diaries.activities");

    private Pursuit WayOf(TableReader table, int mode) =>
        table.IsMissing(mode) ? Pursuit.Travel : sources.TransitModes!.Contains(table.Key(mode)) ? Pursuit.Transit : Pursuit.Alone;

    private double Time(TableReader table, int column)
    {
        if (sources.Times == TimeForm.Clock && table.TryNumber(column, out var bare) && bare > 2)
            throw table.Error(column, "is not a time as HH:MM", "Set the recipe's diaries.times to \"hhmm\" or \"minutes\"");
        var seconds = sources.Times switch
        {
            TimeForm.Clock => table.Time(column),
            TimeForm.Minutes => 60 * table.Number(column),
            _ => Math.DivRem(table.Whole(column), 100) is (var hours, < 60 and var minutes) ? 3600.0 * hours + 60 * minutes : double.NaN,
        };
        return seconds < 2 * Clock.SecondsPerDay
            ? seconds
            : throw table.Error(column, "is no time of day", "Correct it, or the recipe's diaries.times");
    }

    private sealed record Diarist(int Age, bool Employed, DayKind Day, double Weight)
    {
        public List<Trip> Trips { get; } = [];

        public bool IsWhole { get; set; } = Age >= 0;
    }
}
