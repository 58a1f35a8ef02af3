using System.Text.Json.Nodes;
using Cordon.Tests.Support;

namespace Cordon.Tests.Acceptance;

/// <summary>Invented files in the awkward shapes of real ones. Each expected.json has the values from before they were put in that shape.</summary>
public sealed class FaultTests : IDisposable
{
    private static readonly string Folder = Repository.PathOf("tests/faults");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(Folder, "expected.json", SearchOption.AllDirectories).Select(file => Directory.GetParent(file)!.Name).Order()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Is_read_right(string name)
    {
        var spec = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name, "expected.json")))!;
        var (verb, expected) = ($"{spec["command"]![0]}", spec["expect"]!);
        var command = spec["command"]!.AsArray().Select(word => $"{word}")
            .Select(word => word.Contains('.') ? Path.Combine(Folder, name, word) : word);
        var run = Tool.Run([.. command, .. verb == "inspect" ? ["--json"] : new[] { "--out", scratch.Path }]);
        if (run.Exit != 0 && spec["or_refuses_naming"] is { } words) run.IsRefused($"{words[0]}");
        else if (verb == "inspect") Holds(expected["inspect"], JsonNode.Parse(run.IsSuccess().Output));
        else Holds(expected, verb == "calibrate" ? Fitted(run) : Synthesized(run, expected));
    }

    [Fact]
    public void Inspect_shows_a_series_as_it_was_understood()
    {
        var study = Path.Combine(Folder, "withheld-counts", "study.toml");
        var series = Assert.Single(Tool.Json("inspect", study)["observed"]!.AsArray())!;
        var days = DateOnly.Parse($"{series["last_date"]}").DayNumber - DateOnly.Parse($"{series["first_date"]}").DayNumber + 1;
        var gaps = series["gaps"]!.AsArray()
            .Sum(gap => DateOnly.Parse($"{gap!["last"]}").DayNumber - DateOnly.Parse($"{gap["first"]}").DayNumber + 1);
        Assert.Equal(("2021-03-03", 2049, 57, 57), ($"{series["first_date"]}", (int)series["sum"]!, (int)series["periods"]!, days - gaps));

        var shown = Tool.Succeeds("inspect", study, "--set", "calibration.observed.cases.weekly=true");
        Assert.Matches(@"periods +\d+ of 7 days[\s\S]*by day +[▁-▇·]+█+[▁-▇·]+ +up to[\s\S]*Population", shown.Output);
        Assert.Contains("withheld", shown.Error);
    }

    [Fact]
    public void A_resident_may_have_a_drivers_name()
    {
        var events = scratch.Write("events.xml", """
            <events>
              <event time="0" type="actend" person="drt_1" link="1" actType="BeforeVrpSchedule"/>
              <event time="10" type="PersonEntersVehicle" person="pt_bus1_bus" vehicle="bus1"/>
              <event time="28800" type="actend" person="pt_user1" link="1" actType="home"/>
              <event time="28800" type="actend" person="taxi_customer" link="1" actType="home"/>
              <event time="30000" type="actstart" person="pt_user1" link="2" actType="work"/>
            </events>
            """);
        var read = Tool.Json("inspect", events);
        Assert.Equal((2, 2), ((int)read["persons"]!, (int)read["other_agents"]!["transit drivers"]!));
    }

    public void Dispose() => scratch.Dispose();

    // A count that is drawn is expected as [least, most].
    private static void Holds(JsonNode? expected, JsonNode? actual)
    {
        if (expected is JsonObject parts) Assert.All(parts, part => Holds(part.Value, actual?[part.Key]));
        else if (expected is JsonArray range) Assert.InRange((int)actual!, (int)range[0]!, (int)range[1]!);
        else Assert.Equal($"{expected}", $"{actual}");
    }

    private JsonObject Fitted(Tool run)
    {
        run.IsSuccess();
        var rows = scratch.Rows("fit.csv");
        return new JsonObject
        {
            ["series"] = rows[0]["series"],
            ["observed_sum"] = rows.Sum(row => double.Parse(row["observed"])),
            ["first_date"] = rows.Min(row => row["date"]),
            ["days_sum"] = rows.Sum(row => int.Parse(row["days"])),
        };
    }

    private JsonObject Synthesized(Tool run, JsonNode expected)
    {
        run.IsSuccess();
        var ages = scratch.Rows("persons.csv").ConvertAll(row => int.Parse(row["age"]));
        var byAge = from span in expected["persons_by_age"]!.AsObject()
                    let ends = Array.ConvertAll(span.Key.Split('-'), int.Parse)
                    select KeyValuePair.Create(span.Key, (JsonNode?)ages.Count(age => age >= ends[0] && age <= ends[1]));
        return new JsonObject { ["persons"] = ages.Count, ["persons_by_age"] = new JsonObject(byAge) };
    }
}
