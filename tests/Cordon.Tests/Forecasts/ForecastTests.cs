using Cordon.Formats.Surveillance;
using Cordon.Models.Drift;
using Cordon.Models.People;
using Cordon.Studies;
using Cordon.Studies.Sections;
using Cordon.Tests.Support;

namespace Cordon.Tests.Forecasts;

public sealed class ForecastTests : IDisposable
{
    private readonly Surveillance counts = new();

    public void Dispose() => counts.Dispose();

    [Fact]
    public void A_forecast_has_the_hubs_quantiles_for_the_weeks_after_the_last_one_seen()
    {
        counts.Forecast(Surveillance.Rows(30, 7), Surveillance.Weekly, "--location", "XX").IsSuccess();

        var rows = counts.Files.Rows("out/forecast.csv");
        Assert.Equal(["series", "group", "date", "days", "horizon", "quantile", "value"], rows[0].Keys);
        Assert.Equal(2 * 4 * 23, rows.Count);
        Assert.Equal(["cases", "all", "2021-08-01", "7", "1", "0.01"], rows[0].Values.Take(6));
        Assert.All(rows.Chunk(23), week => Assert.Equal(week.OrderBy(row => double.Parse(row["value"])), week));
        Assert.InRange(Enumerable.Range(210, 7).Sum(Surveillance.CasesOn), counts.Quantile("cases", 1, 0.25), counts.Quantile("cases", 1, 0.75));

        var submitted = HubFile.Read(counts.Files["out/hub_submission.csv"], "XX", Assert.Fail)[0];
        Assert.Equal(("cases", 1, new DateOnly(2021, 8, 7)), (submitted.Series, submitted.Horizon, submitted.LastDay));
        Assert.Equal(counts.Quantile("cases", 1, 0.975), submitted.Quantiles[^2]);
        Assert.Contains("What will the next weeks bring?", File.ReadAllText(counts.Files["out/report.html"]));
    }

    [Fact]
    public void R_is_that_of_Euler_and_Lotka_under_steady_growth()
    {
        const double Growth = 0.03;
        var rows = Surveillance.Rows(140, 1)
            .Select((row, day) => new[] { row[0], $"{100 * Math.Exp(Growth * day):0}", $"{2 * Math.Exp(Growth * day):0}" });
        counts.Forecast(rows, "cumulative = false").IsSuccess();

        var disease = Study.Load(counts.Files["study.toml"], new StudyOptions()).Disease.Course.AtUsualAges();
        var expected = 1 / new WellMixed(disease, 1, new Horizon(1)).GenerationTime.Select((share, day) => share * Math.Exp(-Growth * day)).Sum();
        var r = counts.Files.Rows("out/forecast_r.csv").Single(row => row["date"] == "2021-04-13");
        Assert.InRange(expected, 1.15, 1.2);
        Expect.Close(expected, double.Parse(r["median"]), 0.02);
    }

    [Theory]
    [InlineData(7, Surveillance.Weekly)]
    [InlineData(1, Surveillance.Daily)]
    public void Later_rows_and_threads_change_nothing(int days, string keys)
    {
        var rows = Surveillance.Rows(210 / days, days);
        counts.Forecast(rows.Take(140 / days), keys, "--as-of", "2021-05-22", "--threads", "1").IsSuccess();
        var alone = File.ReadAllText(counts.Files["out/forecast.csv"]);

        rows[^1][1] = "not yet known";
        counts.Forecast(rows, keys, "--as-of", "2021-05-22", "--threads", "2").IsSuccess();
        Assert.Equal(alone, File.ReadAllText(counts.Files["out/forecast.csv"]));
    }

    [Fact]
    public void With_schedules_later_mobility_and_doses_change_nothing_either()
    {
        using var town = new TownStudy();
        var study = town.With("""
            [[vaccines]]
            name = "shot"
            against_infection = 0.9
            doses = "days.csv"
            [[policies]]
            name = "actual"
            phases = [{ first_day = 0, last_day = 99, attendance_series = { file = "days.csv", activities.work = "work", smooth_days = 7 } }]
            [calibration]
            policy = "actual"
            drift.members = 10
            observed.cases = "days.csv"
            """);
        Assert.Equal(ForecastFrom(days: 50), ForecastFrom(days: 100));

        string ForecastFrom(int days)
        {
            var rows = Enumerable.Range(0, days).Select(day => $"{day},{3 + day % 4},{(day < 50 ? 1 : 30)},{(day < 50 ? 0.9 : 0.1)}\n");
            town.Files.Write("days.csv", $"day,cases,doses,work\n{string.Concat(rows)}");
            Tool.Succeeds("forecast", study, "--as-of", "2021-02-22", "--out", town.Files["out"]);
            return File.ReadAllText(town.Files["out/forecast.csv"]) + File.ReadAllText(town.Files["out/forecast_r.csv"]);
        }
    }

    // The row is counted from the end, and line 1 is the header.
    [Theory]
    [InlineData(7, 2, "-900", "are negative", "line 30 (2021-07-18 to 2021-07-24)")]
    [InlineData(7, 2, "", "have gaps", "2021-07-18 to 2021-07-24 (after line 29)")]
    [InlineData(7, 2, "30000", "taken as a backlog", "line 30")]
    [InlineData(1, 6, "9000", "taken as a backlog", "line 206 (2021-07-26)")]
    [InlineData(1, 1, "9000", "taken as a backlog", "line 211")]
    [InlineData(1, 3, "-2000", "are negative", "line 209")]
    [InlineData(1, 9, "0", "are zero among large counts", "line 203")]
    public void A_faulty_row_is_named_and_does_not_throw_the_forecast(int days, int row, string cell, string verdict, string place)
    {
        var (rows, keys) = (Surveillance.Rows(210 / days, days), days == 1 ? Surveillance.Daily : Surveillance.Weekly);
        Assert.DoesNotContain("warning", counts.Forecast(rows, keys).IsSuccess().Error);
        var (low, high) = (counts.Quantile("cases", 1, 0.25), counts.Quantile("cases", 1, 0.75));

        rows[^row][1] = cell;
        var said = counts.Forecast(rows, keys).IsSuccess().Error.Split('\n');
        var warning = Assert.Single(said, line => line.StartsWith("warning", StringComparison.Ordinal));
        Assert.Contains(verdict, warning);
        Assert.Contains(place, warning);
        Assert.InRange(counts.Quantile("cases", 1, 0.5), low, high);
    }

    [Theory]
    [InlineData("0", "are zero among large counts")]
    [InlineData("60000", "taken as a backlog")]
    [InlineData("500", "taken as incomplete")]
    public void A_faulty_last_week_leaves_what_was_foreseen_a_week_earlier(string cell, string verdict)
    {
        var rows = Surveillance.Rows(30, 7);
        counts.Forecast(rows[..^1]).IsSuccess();
        var earlier = counts.Quantile("cases", 2, 0.5);

        rows[^1][1] = cell;
        Assert.Matches($@"{verdict}.*line 31 \(2021-07-25 to 2021-07-31\)", counts.Forecast(rows).IsSuccess().Error);
        Expect.Close(earlier, counts.Quantile("cases", 1, 0.5), 0.05);
    }

    [Fact]
    public void A_backlog_is_spread_over_the_days_that_it_covers()
    {
        var rows = Surveillance.Rows(210, 1);
        rows[^5][1] = $"{rows[^10..^4].Sum(row => double.Parse(row[1]!))}";
        foreach (var row in rows[^10..^5]) row[1] = "0";

        Assert.Contains("the days without a report before them: line 207", counts.Forecast(rows, Surveillance.Daily).IsSuccess().Error);
        var lastWeek = counts.Files.Rows("out/forecast_past.csv").Last(row => row["series"] == "cases");
        Expect.Close(Enumerable.Range(203, 7).Sum(Surveillance.CasesOn), double.Parse(lastWeek["taken"]), 0.05);
    }

    [Fact]
    public void Weekends_without_reports_and_late_last_days_are_allowed_for()
    {
        var rows = Surveillance.Rows(208, 1);
        foreach (var (day, row) in rows.Index())
        {
            var ofWeekday = (day % 7) switch { 0 or 6 => 0, 1 => 3, _ => 1 };
            var known = (rows.Count - day) switch { 1 => 0.1, 2 => 0.4, 3 => 0.75, _ => 1 };
            row[1] = $"{Surveillance.CasesOn(day) * ofWeekday * known:0}";
        }

        Assert.DoesNotContain("warning", counts.Forecast(rows, Surveillance.Daily).IsSuccess().Error);
        var lastWeek = counts.Files.Rows("out/forecast_past.csv").Last(row => row["series"] == "cases");
        Expect.Close(Enumerable.Range(201, 7).Sum(Surveillance.CasesOn), double.Parse(lastWeek["taken"]), 0.08);
    }

    [Fact]
    public void Counts_that_are_all_zero_give_a_forecast_of_none()
    {
        counts.Forecast(Surveillance.Rows(12, 7).Select(row => new[] { row[0], "0", "0" })).IsSuccess();
        Assert.Equal(0, counts.Quantile("cases", 1, 0.5));
    }

    [Fact]
    public void Too_little_data_is_refused_with_how_much_is_needed()
    {
        counts.Forecast(Surveillance.Rows(3, 7)).IsRefused("21 days of cases", "at least 4 weeks");
        counts.Forecast(Surveillance.Rows(30, 7), Surveillance.Weekly, "--as-of", "2020-01-01").IsRefused("up to 2020-01-01", "at least 4 weeks");
        counts.Forecast(Surveillance.Rows(40, 7).Select((row, week) => week < 5 ? row : [row[0], "-1", "-1"])).IsRefused("of the last 26");
        counts.Forecast(Surveillance.Rows(4, 7)).IsSuccess();
    }

    [Fact]
    public void An_outbreak_that_keeps_growing_is_no_backlog()
    {
        var rows = Surveillance.Rows(30, 7).Select((row, week) => new[] { row[0], $"{(week < 26 ? 0 : Math.Pow(6, week - 25))}", "0" });
        Assert.DoesNotContain("warning", counts.Forecast(rows).IsSuccess().Error);
        Assert.InRange(Math.Pow(6, 5), counts.Quantile("cases", 1, 0.025), counts.Quantile("cases", 1, 0.975));
    }

    [Theory]
    [InlineData("forecast", "--as-of", "1.11.2021", "a date, as 2020-03-16")]
    [InlineData("forecast", "--weeks", "0", "from 1 to 12")]
    [InlineData("forecast", "--policy", "none", "gives no schedules")]
    [InlineData("simulate", "--seed", "1", "gives no schedules")]
    [InlineData("forecast", "--set", "population.region=demo", "both describe the people")]
    [InlineData("calibrate", "--set", "calibration.starts=2", "plays no part")]
    [InlineData("backtest", "--from", "2030-01-01", "is after the last date")]
    public void What_cannot_be_done_is_refused(string command, string option, string value, string problem) =>
        Tool.Run(command, counts.Study(Surveillance.Rows(30, 7)), option, value).IsRefused(problem);
}
