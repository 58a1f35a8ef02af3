using Cordon.Tests.Support;

namespace Cordon.Tests.Studies;

public sealed class MeasureTests : IDisposable
{
    private const string Series = """
        attendance = { work = 0.5 }
        [policies.phases.attendance_series]
        file = "mobility.csv"
        where = { region = "here" }
        unit = "percent_change"
        activities = { work = "offices" }
        """;

    private readonly Hamlet hamlet = new();

    public MeasureTests() => hamlet.Files.Write(
        "mobility.csv",
        "region,date,offices\nthere,2020-03-02,-99\nhere,2020-03-01,5\n"
        + "here,2020-03-02,10\nhere,2020-03-03,-20\nhere,2020-03-04,\nhere,2020-03-08,-70\n");

    [Fact]
    public void A_dated_series_multiplies_attendance_day_by_day_and_says_what_it_filled_in()
    {
        var call = Tool.Succeeds("simulate", hamlet.Policy(Series), "--policy", "p");
        var work = hamlet.Files.Rows("results/policies.csv").Where(row => row["activity"] == "work");
        Assert.Equal([0.5, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15], work.Select(row => Math.Round(double.Parse(row["attendance"]), 9)));
        Assert.Contains("no value on 4 of 7 days", call.Error);
        Assert.Contains("above the usual attendance on 1 of 7 days", call.Error);
    }

    [Theory]
    [InlineData("policies.p.phases.1.last_day=9", "values from 2020-03-01 to 2020-03-08")]
    [InlineData("policies.p.phases.1.attendance_series.where={}", "stands on line 2 too")]
    [InlineData("policies.p.phases.1.attendance_series.unit=share", "is no attendance")]
    [InlineData("policies.p.phases.1.attendance_series.activities.work=ofices", "no column 'ofices'")]
    public void A_series_that_does_not_serve_is_refused(string change, string message) =>
        Tool.Run("simulate", hamlet.Policy(Series), "--set", change).IsRefused(message);

    [Fact]
    public void Another_visits_table_holds_for_its_days_alone()
    {
        hamlet.Files.Write("apart.csv", "person,place,activity,start,end\na,shed,work,08:00,16:00\nb,bar,leisure,18:00,22:00\n");
        var call = Tool.Succeeds("simulate", hamlet.Policy("visits = \"apart.csv\""), "--policy", "p", "--set", "disease.initial_infected=1");
        var infections = hamlet.Files.Rows("results/daily.csv").Where(row => row["series"] == "infections").Select(row => double.Parse(row["mean"]));
        Assert.Equal(7, infections.TakeWhile(count => count == 0).Count());
        Assert.Contains("2 persons have no visits", call.Error);
        var kept = hamlet.Files.Rows("results/policies.csv").ToDictionary(row => row["activity"], row => double.Parse(row["hours_kept"]));
        Expect.Close(56.0 / 120, kept["work"], 1e-12);
    }

    [Fact]
    public void Another_visits_table_finds_places_that_were_pooled()
    {
        var study = hamlet.Files.Study("groups-daily", more: "[[policies]]\nname = \"same\"\n[[policies.phases]]\nfirst_day = 0\nlast_day = 999");
        string[] pooled =
            [study, "--set", "population.pool=300", "--set", $"policies.same.phases.1.visits={Repository.PathOf("tests/cases/town/visits.csv")}"];
        Expect.Close(Hamlet.Figures(pooled)("infections"), Hamlet.Figures([.. pooled, "--policy", "same"])("infections"), 1e-10);
    }

    [Fact]
    public void Groups_are_the_products_that_have_members_and_answer_to_their_factors()
    {
        var groups = "groups = { age = [0, 50], by = \"municipality\", cuts = { density = [100] } }";
        Tool.Succeeds("simulate", hamlet.Policy("attendance = { leisure = { \"municipality=south\" = 0.5 } }", groups));
        Assert.Equal(
            [("0-49/municipality=north/density<100", "1"), ("50+/municipality=south/density>=100", "0.5")],
            hamlet.Files.Rows("results/policies.csv").Where(row => row["activity"] == "leisure").Select(row => (row["group"], row["attendance"])));
    }

    [Theory]
    [InlineData("isolation_days = 3", "[testing]", "isolation_days cannot be honoured by compartments")]
    [InlineData("testing_shift = 1", "", "testing_shift needs people who test")]
    [InlineData("opening_hours = \"late\"", "", "no span of hours")]
    [InlineData("opening_hours = { home = \"08:00-10:00\" }", "", "never restricted")]
    [InlineData("gathering_limit = { gym = 5 }", "", "unknown activity, 'gym'")]
    [InlineData("", "groups.by = \"municipalty\"", "Did you mean 'municipality'")]
    [InlineData("", "agents.coefficients.person = { asthma = 1 }", "no person has an attribute 'asthma'")]
    [InlineData("", "agents.coefficients.person = { municipality = 1 }", "column 'municipality' holds 'north'")]
    [InlineData("", "testing.coefficients = { \"municipality=nort\" = 1 }", "never holds 'nort'")]
    [InlineData("", "agents.intercept = -9", "belongs to the logit link")]
    [InlineData("", "agents.link = \"logit\"", "agents.intercept is missing")]
    [InlineData("", "compartments.dynamics = \"continuous\"\ncompartments.lag_days = 5", "lag_days cannot be honoured")]
    [InlineData("", "compartments.response = \"linear\"\ncompartments.displaced_at_home = true", "displaces nobody")]
    [InlineData("", "hospital.beds = { west = 3 }", "unknown area, 'west'")]
    [InlineData("", "testing.first_week = { tests = 2, positives = 3 }", "more than its tests")]
    public void A_setting_that_cannot_be_honoured_is_refused(string measures, string more, string message) =>
        Tool.Run("simulate", hamlet.Policy(measures, more), "--model", "compartments", "--policy", "p").IsRefused("study.toml", message);

    public void Dispose() => hamlet.Dispose();
}
