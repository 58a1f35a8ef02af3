using System.Text.Json;
using System.Xml.Linq;
using Cordon.Tests.Support;

namespace Cordon.BrowserTests;

public sealed class LabelTests(Chromium browser) : IDisposable
{
    private const string Label = "=\"</script><img src=x onerror=alert(1)>'{b}&amp;";

    private readonly Scratch scratch = new();

    [Fact]
    public async Task Labels_stay_text_on_the_page_in_tooltips_and_in_downloads()
    {
        Chromium.Require();
        Tool.Succeeds("run", HostileStudy());
        await using var reader = await browser.Open(scratch["results/report.html"]);
        await Expect(reader["h1"]).ToHaveTextAsync(Label);
        await reader[".card >> nth=-1"].ClickAsync();
        await reader["#pin"].ClickAsync();
        await Expect(reader["#picked h3"]).ToHaveTextAsync(Label);
        await Expect(reader["#picked .measures"]).ToContainTextAsync($"{Label} for everyone");
        await reader.Settled();

        foreach (var figure in new[] { "infectious", "by-group", "places", "burden", "contacts", "hotspots" })
        {
            var box = (await reader[$"#{figure} .plot"].BoundingBoxAsync())!;
            await reader[$"#{figure} .plot"].HoverAsync(new() { Position = new() { X = 0.6f * box.Width, Y = 0.4f * box.Height } });
            await Expect(reader[$"#{figure} .tip"]).ToContainTextAsync(Label);
        }

        await Expect(reader["body img"]).ToHaveCountAsync(0);
        var picture = XDocument.Load(scratch[await reader.Save("#infectious-svg", scratch)]).Root!;
        Assert.Contains(Label, picture.Value);
        Assert.DoesNotContain(picture.Descendants(), element => element.Name.LocalName is "img" or "script");
        Assert.Equal($"'{Label}", scratch.Rows(await reader.Save("#infectious-csv", scratch))[0]["series"]);
    }

    public void Dispose() => scratch.Dispose();

    // The label is the title, a policy and an activity, and is part of each group, area and person.
    private string HostileStudy()
    {
        var (cell, text) = (Label.Replace("\"", "\"\""), JsonSerializer.Serialize(Label));
        var persons = File.ReadLines(Repository.PathOf("tests/cases/town/persons.csv")).Skip(1).Select(line => line.Split(','))
            .Select(row => $"\"{row[0]}{cell}\",{row[1]},{row[2]},\"{row[3]}{cell}\"");
        var visits = File.ReadLines(Repository.PathOf("tests/cases/town/visits.csv")).Skip(1).Select(line => line.Split(',', 2))
            .Select(row => $"\"{row[0]}{cell}\",{row[1].Replace(",shop,", $",\"{cell}\",")}");
        scratch.Write("persons.csv", string.Join('\n', ["person,household,age,side", .. persons]));
        scratch.Write("visits.csv", string.Join('\n', ["person,place,activity,start,end", .. visits]));
        scratch.Write("sides.geojson", JsonSerializer.Serialize(new
        {
            type = "FeatureCollection",
            features = Enumerable.Range(0, 2).Select(x => new
            {
                id = $"{x}{Label}",
                geometry = new { type = "Polygon", coordinates = new int[][][] { [[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]] } },
            }),
        }));
        return scratch.Write("study.toml", $$"""
            format = 1
            title = {{text}}
            days = 60
            population = { persons = "persons.csv", visits = "visits.csv" }
            groups = { by = ["side"] }
            areas = { by = "side", boundaries = "sides.geojson" }
            disease = { initial_infected = 10, fatality = 0.01 }
            compartments = { transmission = 0.1, max_contacts = 10 }
            agents = { runs = 2, transmission = 0.01 }
            economy = { gdp_share = { work = 0.2 } }
            search = { evaluations = 2000 }
            policies = [{ name = {{text}}, phases = [{ first_day = 5, last_day = 30, attendance = { {{text}} = 0 } }] }]
            """);
    }
}
