using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Cordon.Models;
using Cordon.Studies;
using Cordon.Studies.Schema;
using Cordon.Studies.Sections;
using Cordon.Studies.Settings;
using Cordon.Tests.Support;
using Json.Schema;

namespace Cordon.Tests.Studies;

/// <summary>The schema as another library reads it, against the reader.</summary>
public sealed class SchemaTests
{
    private static readonly JsonSchema OfStudy = Printed("schema"), OfRecipe = Printed("schema", "--recipe");

    private const string Least = "format = 2\ndays = 60\npopulation.region = 'demo'\n";

    private const string Whole = Least + """
        start_date = 2020-03-02
        disease = { preset = "covid-2020", imports.per_day = 1, season = { amplitude = 0.1, peak = 15 } }
        hospital.beds = 100
        calendar.holidays.education = [3, 5]
        testing.first_week = { tests = 10, positives = 1 }
        tracing = {}
        immunity = {}
        costs = {}
        economy.gdp_share.work = 0.2
        variants = [{ name = "next" }]
        vaccines = [{ name = "first", per_day = 10, against_infection = 0.5 }]
        sweeps = [{ key = "seed", values = [1, 2] }]
        search = {}
        [[policies]]
        name = "calendar"
        phases = [{ first_day = 0, last_day = 50, opening_hours = "06:00-20:00" }]
        """;

    [Fact]
    public void The_schema_is_of_draft_7() =>
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonSerializer.SerializeToElement(StudySchema.OfStudy())).IsValid);

    [Fact]
    public void Every_study_and_recipe_of_the_repository_fits()
    {
        var files = ((string[])["examples", "tests/cases", "tests/faults", "src/Cordon.Studies/Starters"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.toml", SearchOption.AllDirectories))
            .Select(file => (File: file, Tree: Parse(File.ReadAllText(file)))).Where(file => file.Tree.Entries().ContainsKey("format")).ToArray();
        Assert.InRange(files.Length, 40, 1000);
        Assert.All(files, file => Assert.True(Fits(file.Tree, file.Tree.Entries().ContainsKey("ages") ? OfRecipe : OfStudy), file.File));
    }

    [Theory]
    [InlineData("dayz = 3")]
    [InlineData("disease.r_0 = 2")]
    [InlineData("disease.r0 = 'high'")]
    [InlineData("disease.preset = 'plague'")]
    [InlineData("disease.fatality = { 65 = 5 }")]
    [InlineData("disease.latent_days = { meen = 3 }")]
    [InlineData("hospital = true")]
    [InlineData("agents.runs = 2.5")]
    [InlineData("compartments.dynamics = 'weekly'")]
    [InlineData("policies = [{ name = 'a', phases = [{ first_day = 1 }] }]")]
    [InlineData("policies = [{ name = 'a', phases = [{ first_day = 1, last_day = 'soon' }] }]")]
    [InlineData("policies = [{ name = 'a', tiers = [{ enter = 1, attendance.work = 50 }] }]")]
    [InlineData("search.objectives = ['deths', 'infections']")]
    [InlineData("uncertainty.drawz = 3")]
    [InlineData("population.staff.shops = 0.1")]
    [InlineData("calibration.observed.cases.then.then.fiel = 'x.csv'")]
    public void A_mistake_is_refused_by_both(string line)
    {
        using var scratch = new Scratch();
        Assert.True(Fits(Parse(Least), OfStudy));
        Assert.False(Fits(Parse(Least + line), OfStudy));
        Assert.False(IsRead(scratch.Write("study.toml", Least + line)));
    }

    [Fact]
    public void It_refuses_no_value_that_the_reader_takes()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("study.toml", Whole);
        string[] values = ["-3", "0", "0.5", "2", "5000", "true", "false", "'work'", "2020-03-09", "[2]", "['work']", "{ 0 = 0.5 }", "{ work = 2 }"];
        var taken = KeysUnder(StudyKeys.All, "").SelectMany(key => values.Select(value => $"{key}={value}"))
            .Where(assignment => IsRead(file, assignment)).ToArray();
        Assert.InRange(taken.Length, 500, 5000);
        var refused = taken.Where(assignment => !Fits(Parse(Whole, assignment), OfStudy)).ToArray();
        Assert.True(refused.Length == 0, string.Join(", ", refused));
    }

    [Fact]
    public void Init_points_to_the_schema_beside_its_study()
    {
        using var scratch = new Scratch();
        Tool.Succeeds("init", scratch["new"]);
        var text = File.ReadAllText(scratch["new/study.toml"]);
        var named = Regex.Match(text, @"\A#:schema (\S+)\n").Groups[1].Value;
        var written = JsonNode.Parse(File.ReadAllText(scratch[$"new/{named}"]))!;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Tool.Run("schema").Output), written));
        Assert.True(Fits(Parse(text), OfStudy));
        Assert.Contains("scaled to this R0", (string)written["properties"]!["disease"]!["properties"]!["r0"]!["description"]!);
    }

    private static JsonSchema Printed(params string[] arguments) => JsonSchema.FromText(Tool.Run(arguments).Output);

    private static bool Fits(Setting tree, JsonSchema schema) => schema.Evaluate(JsonSerializer.SerializeToElement(tree.ToJson())).IsValid;

    private static Setting Parse(string text, params string[] assignments)
    {
        var tree = new TomlText("study.toml", hasLines: true).Parse(text);
        foreach (var assignment in assignments) Overrides.Apply(tree, assignment);
        return tree;
    }

    private static bool IsRead(string file, params string[] assignments)
    {
        try
        {
            Study.Load(file, new StudyOptions { Overrides = assignments });
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // As for --set, which enters a list by its first table. Tables that name a file are left out, as the study has none.
    private static IEnumerable<string> KeysUnder(KeyTable? table, string above) => table is null || table.Has("file") ? [] :
        table.Declared.SelectMany(key => KeysUnder(key.Form.Keys, $"{above}{key.Name}.")
            .Concat(KeysUnder(key.Form.Items?.Keys, $"{above}{key.Name}.1.")).Prepend(above + key.Name));
}
