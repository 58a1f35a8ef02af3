using Cordon.Formats.Maps;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.Report;

public sealed class MapTests : IDisposable
{
    // Two squares side by side. The western one has a hole around (1, 1).
    private const string GeoJson = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "id": 1, "properties": {"name": "Zürich", "code": "w"}, "geometry": {"type": "Polygon", "coordinates":
            [[[10, 0], [10, 10], [0, 10], [0, 0], [10, 0]], [[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]]}},
          {"type": "Feature", "id": "02", "properties": {"code": "e"}, "geometry": {"type": "MultiPolygon", "coordinates":
            [[[[10, 10, 400], [10, 0, 400], [20, 0, 400], [20, 10, 400], [10, 10, 400]]]]}},
          {"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [5, 5]}}]}
        """;

    private const string TopoJson = """
        {"type": "Topology", "transform": {"scale": [2, 2], "translate": [10, 0]},
         "arcs": [[[0, 0], [0, 5]], [[0, 5], [-5, 0], [0, -5], [5, 0]], [[0, 0], [5, 0], [0, 5], [-5, 0]],
             [[-5, 0], [1, 0], [0, 1], [-1, 0], [0, -1]]],
         "objects": {"lakes": {"type": "GeometryCollection", "geometries": []}, "towns": {"type": "GeometryCollection", "geometries": [
           {"type": "Polygon", "id": 1, "arcs": [[0, 1], [3]]}, {"type": "MultiPolygon", "id": 2, "arcs": [[[-1, 2]]]}]}}}
        """;

    private readonly Scratch scratch = new();

    [Fact]
    public void Both_formats_give_the_same_shapes()
    {
        var (plain, shared) = (BoundaryFile.Read(scratch.Write("a.json", GeoJson)), BoundaryFile.Read(scratch.Write("b.json", TopoJson), "towns"));
        for (var area = 0; area < 2; area++) Assert.Equal(plain[area].Shape!.Polygons, shared[area].Shape!.Polygons);
        Assert.Null(plain[2].Shape);
        Assert.Equal([true, false, false], new Point[] { new(5, 5), new(1, 1), new(15, 5) }.Select(plain[0].Shape!.Contains));
    }

    [Fact]
    public void A_damaged_file_is_refused_or_read_but_never_a_fault()
    {
        foreach (var (text, layer) in new[] { (GeoJson, null), (TopoJson, "towns") })
        {
            var places = Enumerable.Range(0, text.Length).Where(at => at % 3 == 0);
            var errors = places.SelectMany(at => new[] { text.Remove(at, 1), text.Insert(at, "9") })
                .Select(damaged => Record.Exception(() => BoundaryFile.Read(scratch.Write("a.json", damaged), layer))).OfType<Exception>().ToArray();
            Assert.NotEmpty(errors);
            Assert.All(errors, error => Assert.IsType<InputException>(error));
        }
    }

    [Theory]
    [InlineData("by = 'town'\nboundaries = 'a.json'", "1=Zürich:2 2=2:2")]
    [InlineData("by = 'town'\nboundaries = 'b.json'\nlayer = 'towns'\nnames = 'names.csv'", "1=1:2 2=Genève:2")]
    [InlineData("boundaries = 'a.json'\nkey = 'code'", "w=Zürich:1 e=e:2 (elsewhere)=(elsewhere):1")]
    [InlineData("grid = 10", "A1=Square A1:2 B1=Square B1:2")]
    [InlineData("", "I1=Square I1:1 AC1=Square AC1:1 AI1=Square AI1:1 A9=Square A9:1")]
    public void Areas_come_from_an_attribute_from_shapes_or_from_a_grid(string settings, string expected)
    {
        Tool.Succeeds("run", Study(settings));
        var names = BoundaryFile.Read(scratch["results/areas.geojson"]).Select(area => area.Properties["name"]);
        Assert.Equal(
            expected, string.Join(' ', scratch.Rows("results/areas.csv").Zip(names, (row, name) => $"{row["area"]}={name}:{row["persons"]}")));
    }

    [Theory]
    [InlineData("boundaries = 'b.json'", "'lakes', 'towns'", "areas.layer")]
    [InlineData("boundaries = 'b.json'\nlayer = 'town'", "no layer", "'towns'")]
    [InlineData("boundaries = 'b.json'\nlayer = 'lakes'", "no polygon", "b.json")]
    [InlineData("boundaries = 'a.json'\nkey = 'kode'", "areas.key", "'code'")]
    [InlineData("by = 'town'\nboundaries = 'a.json'\nkey = 'code'", "no shape for most areas", "areas.key")]
    [InlineData("boundaries = 'far.json'", "most homes lie in none", "areas.by")]
    [InlineData("boundaries = 'names.csv'", "no valid JSON", "names.csv, line 1")]
    [InlineData("boundaries = 'gbk.json'", "gbk.json, line 2", "UTF-8")]
    [InlineData("grid = 5\nby = 'town'", "areas.grid", "Remove one")]
    [InlineData("layer = 'towns'", "areas.layer", "areas.boundaries")]
    public void What_cannot_be_mapped_is_refused(string settings, string problem, string remedy) =>
        Tool.Run("run", Study(settings)).IsRefused(problem, remedy);

    public void Dispose() => scratch.Dispose();

    private string Study(string areas)
    {
        scratch.Write("a.json", GeoJson);
        scratch.Write("far.json", GeoJson.Replace("10", "3").Replace("20", "4"));
        scratch.Write("b.json", TopoJson);
        File.WriteAllBytes(
            scratch["gbk.json"], System.Text.CodePagesEncodingProvider.Instance.GetEncoding(936)!.GetBytes(GeoJson.Replace("Zürich", "楷峰悍翰")));
        scratch.Write("names.csv", "area,name\n002,Genève");
        scratch.Write("persons.csv", "person,town\na,1\nb,1\nc,2\nd,2");
        scratch.Write("places.csv", "place,x,y\nha,5,5\nhb,1,1\nhc,15,5\nhd,18,5\nw,9,9");
        scratch.Write(
            "visits.csv",
                $"person,place,activity,start,end\n{string.Concat("abcd".Select(p => $"{p},h{p},home,00:00,09:00\n{p},w,work,09:00,17:00\n"))}");
        return scratch.Write("study.toml", $$"""
            format = 1
            days = 20
            population = { persons = "persons.csv", visits = "visits.csv", places = "places.csv" }
            disease = { initial_infected = 1 }
            agents = { runs = 1, transmission = 0.02 }
            [areas]
            {{areas}}
            """);
    }
}
