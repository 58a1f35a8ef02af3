using System.Text;
using Cordon.Formats.Plain;
using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.Tables;

/// <summary>Three clean tables with a value of every kind.</summary>
internal static class SampleTown
{
    public const string Persons = """
        person,household,age,employed,weight,code,town
        p1,1,34,true,1250.5,0007,Zürich
        p2,1,36,false,0.75,0120,Zürich
        p3,2,71,false,,0007,Château-d’Œx
        p4,,22,true,12.125,0031,Saint-Légier

        """;

    public const string Visits = """
        person,place,activity,start,end,days
        p1,h1,home,00:00,08:00,
        p1,w1,work,08:45,17:15,mon-fri
        p1,h1,home,17:30,24:00,
        p2,h1,home,00:00,24:00,
        p3,h2,home,00:00,10:00,
        p3,s1,shop,12:15,13:00,sat sun
        p4,w1,work,22:00,30:00,mon-fri

        """;

    public const string Places = """
        place,x,y,indoor,area
        h1,538.125,-152.375,true,80.5
        h2,539.251,153.625,true,65
        w1,540.875,150.111,true,12000
        s1,541.333,151.999,false,1500

        """;

    public static readonly string[] Tables = [Persons, Visits, Places];

    public static readonly string[] Names = ["persons", "visits", "places"];

    /// <summary>Saves each table in some way, and reads them.</summary>
    public static string[] Save(Scratch scratch, Func<string, byte[]> save)
    {
        foreach (var (name, table) in Names.Zip(Tables)) File.WriteAllBytes(scratch[name], save(table));
        return Read(scratch);
    }

    public static string[] Clean(Scratch scratch) => Save(scratch, Encoding.UTF8.GetBytes);

    /// <summary>All that the population holds, as lines of text.</summary>
    public static string[] Read(Scratch scratch)
    {
        var population = new PlainReader(scratch[Names[0]], scratch[Names[1]], scratch[Names[2]]).Read(default).Population;
        return
        [
            .. Lines(population.Persons), .. Lines(population.Places.Table), .. population.Places.Points.ToArray().Select(point => $"{point}"),
            .. Enumerable.Range(0, population.Count).SelectMany(person => population.Schedules.Select((day, kind) =>
                $"{population.HomeOf(person)} {day.Days} {string.Join(", ", population.DayOf(person, kind))}")),
        ];
    }

    private static IEnumerable<string> Lines(AttributeTable table) => Enumerable.Range(0, table.Count).Select(row =>
        $"{table.Ids[row]}: {string.Join(' ', table.Columns.Select(column => $"{column.Name.ToLowerInvariant()}={column.Text(row)}"))}");
}
