using System.Text.Json.Nodes;
using Cordon.Tests.Support;

namespace Cordon.Tests.Calibration;

public sealed class RiskTests : IDisposable
{
    private static readonly string Counts = Repository.PathOf("tests/references/risk.csv");

    private readonly Scratch scratch = new();

    public RiskTests()
    {
        scratch.Write("persons.csv", "person,age,employed,municipality,noise,birth_year\na,10,0,1,0,2010\nb,40,1,2,0,1980\nc,70,0,2,0,1950\n");
        scratch.Write("visits.csv", "person,place,activity,start,end\na,s,shop,08:00,09:00\nb,s,shop,08:00,09:00\nc,s,shop,08:00,09:00\n");
        scratch.Write("zones.csv", "municipality,density\n1,100\n2,1000\n");
    }

    [Theory]
    [InlineData("all", false, false)]
    [InlineData("all", false, true)]
    [InlineData("selected", true, false)]
    public void The_regression_matches_statsmodels(string reference, bool select, bool oneRowEach)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/references/risk.json")))![reference]!.AsObject();
        Regress(oneRowEach ? Individuals() : File.ReadAllText(Counts), "age, employed, log(density), noise, birth_year", select).IsSuccess();
        var rows = scratch.Rows("out/risk.csv");
        Assert.Equal(6, rows.Count);
        Assert.Equal(expected.Select(term => term.Key), rows.Where(row => row["kept"] == "true").Select(row => row["term"]));
        foreach (var row in rows.Where(row => row["kept"] == "true"))
        {
            foreach (var (column, value) in expected[row["term"]]!.AsObject())
                Expect.Close((double)value!, double.Parse(row[column]), 1e-6, $"{column} of {row["term"]}");
        }
    }

    [Fact]
    public void Rho_is_the_groups_mean_risk_times_the_scale()
    {
        Regress("municipality,cases,people\n1,10,100\n2,30,100\n", "log(density)", true, "--set", "risk.scale=2").IsSuccess();
        Assert.Equal([0.4, 0.6], scratch.Rows("out/risk_by_group.csv").Select(row => Math.Round(double.Parse(row["transmission"]), 9)));
    }

    [Fact]
    public void The_papers_scale_comes_from_the_places_and_the_contacts()
    {
        // Three homes and a shop; three people each meet two others in two slots; 0.7 of the three are expected cases.
        Regress("municipality,cases,people\n1,10,100\n2,30,100\n", "log(density)", true).IsSuccess();
        Expect.Close(0.3 * (0.7 * 4 / 3) / (12.0 / 4), double.Parse(scratch.Rows("out/risk_by_group.csv")[1]["transmission"]), 1e-9);
    }

    [Theory]
    [InlineData("age,cases\n10,0\n20,0\n30,1\n40,1\n", "age", "separation: age")]
    [InlineData("age,employed,cases\n10,0,0\n10,0,1\n30,0,1\n40,0,0\n20,1,1\n50,1,1\n", "age, employed", "separation: employed")]
    [InlineData("age,birth_year,cases\n10,2010,0\n20,2000,1\n30,1990,0\n40,1980,1\n", "age, birth_year", "collinearity: age, birth_year")]
    [InlineData("age,cases\n10,0\n20,0\n", "age", "nobody in the table is a case")]
    [InlineData("age,cases\n10,0\n,1\n", "age", "column 'age' has no value for row")]
    [InlineData("age,cases\n10,0\n20,1\n", "income", "attribute 'income'")]
    [InlineData("age,cases,people\n10,7,5\n", "age", "no count of cases among 5")]
    [InlineData("municipality,cases\n1,0\n3,1\n", "density", "no municipality '3'")]
    public void What_has_no_answer_is_refused_and_writes_no_table(string table, string terms, string message)
    {
        Regress(table, terms, false).IsRefused(message);
        Assert.False(File.Exists(scratch["out/risk.csv"]));
    }

    [Fact]
    public void Selection_says_that_it_dropped_a_collinear_term()
    {
        var call = Regress("age,birth_year,cases,people\n0 - 19,2010.5,10,100\n20-39,1990.5,20,100\n80+,1935.5,60,100\n", "age, birth_year", true);
        Assert.Contains("Dropped birth_year from the risk regression: it is collinear", call.IsSuccess().Error);
    }

    public void Dispose() => scratch.Dispose();

    private static string Individuals() => "age,employed,density,noise,birth_year,cases\n" + string.Concat(
        from cells in File.ReadLines(Counts).Skip(1).Select(line => line.Split(','))
        from person in Enumerable.Range(0, int.Parse(cells[5]))
        select $"{string.Join(',', cells[..5])},{(person < int.Parse(cells[6]) ? 1 : 0)}\n");

    private Tool Regress(string table, string terms, bool select, params string[] more)
    {
        scratch.Write("cases.csv", table);
        var study = scratch.Write("study.toml", $$"""
            format = 1
            days = 10
            population = { persons = "persons.csv", visits = "visits.csv" }
            groups.age = [0, 65]
            disease.initial_infected = 1
            risk = { table = "cases.csv", zones = "zones.csv", select = {{(select ? "true" : "false")}} }
            """);
        return Tool.Run(["regress", study, "--set", $"risk.terms=[{terms}]", "--out", scratch["out"], .. more]);
    }
}
