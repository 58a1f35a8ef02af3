using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Plain;

/// <summary>Reads Cordon's own tables: persons, visits and, if given, places.</summary>
internal sealed class PlainReader(TableSource persons, TableSource? visits, TableSource? places)
{
    private const int OldestAge = 130;

    private readonly PopulationBuilder builder = new();
    private readonly List<string> warnings = [];

    public PlainReader(string persons, string? visits, string? places)
        : this(new TableSource(persons), visits is null ? null : new TableSource(visits), places is null ? null : new TableSource(places))
    {
    }

    public LoadedPopulation Read(CancellationToken cancellation)
    {
        ReadPersons(cancellation);
        if (places is not null) ReadPlaces(places, cancellation);
        if (visits is not null) ReadVisits(visits, cancellation);
        else warnings.Add($"{persons.Path}: there is no table of visits, so these persons have no schedules.");
        return new LoadedPopulation(builder.Build((visits ?? persons).Path), new Dictionary<string, int>(), warnings);
    }

    private void ReadPersons(CancellationToken cancellation)
    {
        using var table = TableReader.Open(persons, "person");
        var (id, household, age) = (table.Require("person"), table.Find("household"), table.Find(Population.AgeName));
        var attributes = OtherColumns(table, builder.PersonAttribute, id, household);
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var person = builder.AddPerson(table.Text(id), table[household]);
            if (person == PopulationBuilder.Unknown) throw table.Error(id, "stands in an earlier row too", "Give each person one row");
            if (!table[age].IsEmpty && table.Number(age) is < 0 or > OldestAge)
                throw table.Error(age, "is no one's age", "Give ages in years");
            foreach (var (column, attribute) in attributes) attribute.Set(person, table[column]);
        }

        if (builder.PersonCount == 0) throw new InputException(table.Header, "the table has no persons", "Add a row for each");
    }

    private void ReadPlaces(TableSource source, CancellationToken cancellation)
    {
        using var table = TableReader.Open(source, "place");
        var (id, x, y) = (table.Require("place"), table.Find("x"), table.Find("y"));
        var attributes = OtherColumns(table, builder.PlaceAttribute, id, x, y);
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (builder.FindPlace(table.Text(id)) != PopulationBuilder.Unknown)
                throw table.Error(id, "stands in an earlier row too", "Give each place one row");
            var place = builder.Place(table[id]);
            if (!table[x].IsEmpty && !table[y].IsEmpty) builder.Locate(place, new Point(table.Number(x), table.Number(y)));
            foreach (var (column, attribute) in attributes) attribute.Set(place, table[column]);
        }
    }

    private void ReadVisits(TableSource source, CancellationToken cancellation)
    {
        using var table = TableReader.Open(source, "person", "place", "activity", "start", "end");
        var (who, place, activity) = (table.Require("person"), table.Require("place"), table.Require("activity"));
        var (start, end, days) = (table.Require("start"), table.Require("end"), table.Find("days"));
        var hasVisits = new bool[builder.PersonCount];
        var anyAtHome = false;
        while (table.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var person = builder.FindPerson(table.Text(who));
            if (person == PopulationBuilder.Unknown)
                throw table.Error(who, $"names no person of {Path.GetFileName(persons.Path)}", "Add the person there, or correct the id");
            if (!TextValues.TryWeekdays(table[days], out var weekdays))
                throw table.Error(days, "names no weekdays", "Write them as mon-fri or sat sun");

            var (from, to, kind) = (table.Time(start), table.Time(end), Activity(table, activity));
            builder.AddVisit(
                person, builder.Place(table.Text(place)), kind, from, to < from
                    ? to + Clock.SecondsPerDay
                    : to, weekdays, (int)table.Here.Line);
            hasVisits[person] = true;
            anyAtHome |= kind == Population.Home;
        }

        var idle = hasVisits.AsSpan().Count(false);
        if (idle == hasVisits.Length) throw new InputException(table.Header, "the table has no visits", "Add a row for each");
        if (idle > 0) warnings.Add($"{source.Path}: {idle:N0} persons have no visits, and stay at home all day.");
        if (!anyAtHome)
            warnings.Add($"{source.Path}: no visit has the activity 'home', so households do not meet there. Time at home needs that name.");
    }

    private int Activity(TableReader table, int column)
    {
        var name = table.Text(column);
        try
        {
            return builder.Activity(name.ContainsAnyInRange('A', 'Z') ? name.ToString().ToLowerInvariant() : name);
        }
        catch (InputException error)
        {
            throw table.Error(error.Problem, error.Remedy);
        }
    }

    private static (int Column, AttributeBuilder Attribute)[] OtherColumns(
        TableReader table, Func<string, AttributeBuilder> create, params int[] taken) =>
        [
            .. table.Columns.Index().Where(column => column.Item.Length > 0 && !taken.Contains(column.Index))
            .Select(column => (column.Index, create(column.Item))),
        ];
}
