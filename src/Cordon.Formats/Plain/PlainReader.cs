using Cordon.Formats.Files;
using Cordon.Formats.Normalising;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Plain;

/// <summary>Reads Cordon's own tables: persons and, if given, visits and places.</summary>
internal sealed class PlainReader(TableSource persons, TableSource? visits, TableSource? places)
{
    private const int OldestAge = 130;

    private readonly List<string> warnings = [];

    public PlainReader(string persons, string? visits, string? places)
        : this(new TableSource(persons), visits is null ? null : new TableSource(visits), places is null ? null : new TableSource(places))
    {
    }

    public int MostPersons { get; init; } = new ReadingRules().MostPersons;

    private PopulationBuilder Builder { get; init; } = new();

    /// <summary>Reads a visits table for persons who are in a builder already.</summary>
    public static LoadedPopulation ReadOtherVisits(TableSource visits, PopulationBuilder builder, CancellationToken cancellation)
    {
        var reader = new PlainReader(new TableSource("the population"), visits, null) { Builder = builder };
        reader.ReadVisits(visits, cancellation);
        return reader.Finish();
    }

    public LoadedPopulation Read(CancellationToken cancellation)
    {
        ReadPersons(cancellation);
        if (places is not null) ReadPlaces(places, cancellation);
        if (visits is not null) ReadVisits(visits, cancellation);
        else warnings.Add($"{persons.Path}: there is no table of visits, so these persons have no schedules.");
        return Finish();
    }

    private LoadedPopulation Finish() => new(Builder.Build((visits ?? persons).Path), new Dictionary<string, int>(), warnings);

    private void ReadPersons(CancellationToken cancellation)
    {
        using var table = TableReader.Open(persons, "person", "household", Population.AgeName);
        var (id, household, age) = (table.Require("person"), table.Find("household"), table.Find(Population.AgeName));
        var attributes = OtherColumns(table, persons, Builder.PersonAttribute, id, household);
        while (NextRow(table, cancellation))
        {
            var person = Builder.AddPerson(table.Identifier(id), WordValues.IsMissing(table[household]) ? [] : table.Identifier(household));
            if (person == PopulationBuilder.Unknown) throw table.Error(id, "stands in an earlier row too", "Give each person one row");
            if (person >= MostPersons) throw Diary.TooManyPersons(MostPersons, table.Here);
            if (!table.IsMissing(age) && table.Number(age, NumberKind.Measure) is < 0 or > OldestAge)
                throw table.Error(age, "is no one's age", "Give ages in years");
            foreach (var (column, attribute) in attributes) attribute.Set(person, table.Attribute(column));
        }

        if (Builder.PersonCount == 0) throw new InputException(table.Header, "the table has no persons", RemedyForNone(persons));
    }

    private void ReadPlaces(TableSource source, CancellationToken cancellation)
    {
        using var table = TableReader.Open(source, "place", "x", "y");
        var (id, x, y) = (table.Require("place"), table.Find("x"), table.Find("y"));
        if (x != TableReader.Absent || y != TableReader.Absent) (x, y) = (table.Require("x"), table.Require("y"));
        var attributes = OtherColumns(table, source, Builder.PlaceAttribute, id, x, y);
        for (var expected = 0; NextRow(table, cancellation); expected++)
        {
            var place = Builder.Place(table.Identifier(id));
            if (place != expected) throw table.Error(id, "stands in an earlier row too", "Give each place one row");
            if (Coordinate(table, x) is { } east && Coordinate(table, y) is { } north) Builder.Locate(place, new Point(east, north));
            foreach (var (column, attribute) in attributes) attribute.Set(place, table.Attribute(column));
        }
    }

    private void ReadVisits(TableSource source, CancellationToken cancellation)
    {
        using var table = TableReader.Open(source, "person", "place", "activity", "start", "end");
        var (who, where, what) = (table.Require("person"), table.Require("place"), table.Require("activity"));
        var (first, last, when) = (table.Require("start"), table.Require("end"), table.Find("days"));
        var visitor = table.Memo(who, () => Builder.FindPerson(table.Identifier(who)));
        var place = table.Memo(where, () => Builder.Place(table.Identifier(where)), Builder.ExpectPlace);
        var activity = table.Memo(what, () => Activity(table, what));
        var (start, end) = (table.Memo(first, () => table.Time(first)), table.Memo(last, () => table.Time(last)));
        var days = table.Memo(when, () => Days(table, when));
        var counts = new short[Builder.PersonCount];
        var (busy, anyAtHome) = (new Weekdays[Builder.PersonCount], false);
        List<(int Person, int Place, int Kind, double At, Weekdays Days, int Line)> timeless = [];
        while (NextRow(table, cancellation))
        {
            var person = visitor.Value();
            if (person == PopulationBuilder.Unknown)
                throw table.Error(who, $"names no person of {Path.GetFileName(persons.Path)}", "Add the person there, or correct the id");

            var (from, to, kind) = (start.Value(), end.Value(), activity.Value());
            if (to < from) to += Clock.SecondsPerDay;
            var (site, onDays, line) = (place.Value(), days.Value(), (int)table.Here.Line);
            if (to == from) timeless.Add((person, site, kind, from, onDays, line));
            else Builder.AddVisit(person, site, kind, from, to, onDays, line);
            if (to > from) busy[person] |= onDays;
            if (++counts[person] > ReadingRules.MostVisitsPerPerson) throw Diary.TooManyVisits(table[who], table.Here);
            anyAtHome |= kind == Population.Home;
        }

        // A column of times has no 24:00. So a visit that ends as it begins takes the whole day, if that day has no other.
        List<int> wholeDays = [];
        foreach (var (person, site, kind, at, onDays, line) in timeless)
        {
            var isWhole = (busy[person] & onDays) == Weekdays.None;
            Builder.AddVisit(person, site, kind, at, isWhole ? at + Clock.SecondsPerDay : at, onDays, line);
            if (!isWhole) continue;
            busy[person] |= onDays;
            wholeDays.Add(line);
        }

        if (wholeDays is [var earliest, ..])
            warnings.Add($"{new Location(source.Path, earliest)}: {wholeDays.Count:N0} visits end as they begin, and are read as the whole day.");
        var idle = counts.AsSpan().Count((short)0);
        if (idle == counts.Length) throw new InputException(table.Header, "the table has no visits", RemedyForNone(source));
        if (idle > 0) warnings.Add($"{source.Path}: {idle:N0} persons have no visits, and stay at home all day.");
        if (!anyAtHome)
            warnings.Add($"{source.Path}: no visit has the activity 'home', so households do not meet there. Time at home needs that name.");
    }

    // At the table's end it hands on what its reader assumed.
    private bool NextRow(TableReader table, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (table.Read()) return true;
        warnings.AddRange(table.Assumptions);
        return false;
    }

    private static string RemedyForNone(TableSource source) => source.Where.Count > 0 ? "Check the table's where" : "Add a row for each";

    private static double? Coordinate(TableReader table, int column) =>
        table.TryNumber(column, out var number, NumberKind.Measure) ? number : table.IsMissing(column) ? null : table.Number(column);

    private static Weekdays Days(TableReader table, int column) =>
        table[column].IsEmpty ? Weekdays.All
        : TextValues.TryWeekdays(table[column], out var days) ? days
        : WordValues.IsMissing(table[column]) ? Weekdays.All
        : throw table.Error(column, "names no weekdays", "Write them as mon-fri or sat sun");

    private int Activity(TableReader table, int column)
    {
        var name = table.Identifier(column);
        try
        {
            return Builder.Activity(name.ContainsAnyExceptInRange('_', 'z') ? Keyword(name) : name);
        }
        catch (InputException error)
        {
            throw table.Error(error.Problem, error.Remedy);
        }
    }

    // Home, "home." and the full-width letters of East Asian keyboards are all home.
    public static string Keyword(ReadOnlySpan<char> name) =>
        TextValues.Narrow(name is [.. var word, '.'] && word.Length > 0 ? word : name).ToLowerInvariant();

    // An attribute goes by the role that its column is mapped to, which then hides a column of that name.
    private static (int Column, AttributeBuilder Attribute)[] OtherColumns(
        TableReader table, TableSource source, Func<string, AttributeBuilder> create, params int[] taken)
    {
        List<(int, AttributeBuilder)> attributes = [];
        for (var column = 0; column < table.Columns.Count; column++)
        {
            var name = source.Columns.Keys.FirstOrDefault(role => table.Find(role) == column) ?? table.Columns[column];
            if (name.Length == 0 || taken.Contains(column)) continue;
            var isHidden = source.Columns.Keys.Any(role => ColumnNames.AreAlike(role, name) && table.Find(role) != column);
            if (!isHidden && table.Find(name) == column) attributes.Add((column, create(CsvWriter.Unguard(name).ToString())));
        }

        return [.. attributes];
    }
}
