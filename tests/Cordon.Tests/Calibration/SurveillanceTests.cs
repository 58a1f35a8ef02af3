using Cordon.Formats.Surveillance;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.Calibration;

public sealed class SurveillanceTests : IDisposable
{
    private static readonly Horizon March = new(28, new DateOnly(2020, 3, 2));
    private static readonly SurveillanceRules Cases = new("cases", []);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ReadsWeeksByAgeAndCountsWhatItSkips()
    {
        var reader = Reader(
            """
            region,week,age,cases
            VD,202010,0 - 9,3
            VD,202010,80+,5
            VD,202010,Unbekannt,2
            VD,202010,Total,10
            VD,202011,0 - 9,NA
            VD,202009,0 - 9,1
            GE,202010,0 - 9,7
            """,
            Cases with { Regions = ["VD"] });
        Assert.Equal([("0-9", 0, 7, 3.0), ("80+", 0, 7, 5)], Short(reader.Read()));
        Assert.Contains(
            "1 without a count, 1 of other regions, 1 outside the study's dates, 1 of unknown age or group, 1 totals of other rows",
                reader.Notes.Last());
        Assert.Contains("line 4: 1 rows, from this one on, are of unknown age or group. They hold 2 of 10 cases", Assert.Single(reader.Warnings));
    }

    [Fact]
    public void RunningTotalsBecomeDifferencesThatSpanTheirGaps() => Assert.Equal(
        [("all", 0, 1, 2.0), ("all", 1, 4, 6), ("all", 5, 1, 4)],
        Short(Reader("date,cases\n2020-03-01,1\n2020-03-02,3\n2020-03-05,10\n2020-03-06,9\n2020-03-07,13\n", Cases with { Cumulative = true })
            .Read()));

    [Theory]
    [InlineData("date", "LastDay", 0)]
    [InlineData("date", null, 6)]
    [InlineData("week_ending", null, 0)]
    [InlineData("week_ending", "FirstDay", 6)]
    public void AWeekMayBeDatedByItsLastDay(string column, string? datedBy, int firstDay)
    {
        var source = new TableSource(scratch.Write("weeks.csv", $"{column},cases\n2020-03-08,5\n"))
        {
            Columns = new Dictionary<string, string> { ["date"] = column },
        };
        var rules = Cases with { PeriodDays = 7, DatedBy = datedBy is null ? null : Enum.Parse<DatedBy>(datedBy) };
        var reader = new SurveillanceReader(source, rules, March);
        Assert.Equal([("all", firstDay, 7, 5.0)], Short(reader.Read()));
        Assert.Equal(column == "week_ending" && datedBy is null, reader.Warnings.Any(warning => warning.Contains("dated_by")));
    }

    [Fact]
    public void ANegativeCountComesOffTheRowsBeforeIt()
    {
        var reader = Reader("date,cases\n2020-03-02,8\n2020-03-03,5\n2020-03-04,-9\n2020-03-05,7\n", Cases);
        Assert.Equal([4, 0, 0, 7], reader.Read().Select(row => row.Count));
        Assert.Contains("negative counts are taken as corrections, and come off the rows before them: line 4", Assert.Single(reader.Warnings));
    }

    [Fact]
    public void OnlyWholeWeeksAreSummed()
    {
        var days = Enumerable.Range(0, 21).Where(day => day != 9).Select(day => $"{day},{day % 3}\n");
        Assert.Equal(
            [("all", 0, 7, 6.0), ("all", 14, 7, 8)], Short(Reader($"day,cases\n{string.Concat(days)}", Cases with { Weekly = true }).Read()));
    }

    [Fact]
    public void WhatLooksOddIsReadOnceTheStudySaysWhatItIs()
    {
        Assert.Equal(9, Reader(Rising, Cases with { Cumulative = false }).Read().Length);
        Assert.Equal(("all", 7, 7, 2), Short(Reader(Mondays, Cases with { PeriodDays = 7 }).Read()).ElementAt(1));
    }

    [Theory]
    [InlineData("date,cases\n2020-03-02,1\n2020-03-03,0\n2020-03-02,1\n", "line 4: this row and line 2 both count", "Remove the duplicate")]
    [InlineData(Rising, "line 2: column 'cases' never falls from here to line 10", "cumulative = true")]
    [InlineData(Mondays, "line 3: this row is 7 days after line 2", "period_days = 7")]
    [InlineData("date,cases\n2021-03-02,1\n2021-03-03,0\n", "no rows of cases are left, after skipping 2 outside", "start_date")]
    [InlineData("date,cases\n2020-03-02,1e13\n", "line 2: '1e13' in column 'cases' is no count", "gap")]
    [InlineData("date,cases\n2020-W10,1\n", "line 2", "columns.week")]
    [InlineData("week,cases\n2020-03-08,1\n", "line 2: '2020-03-08' in column 'week' is a date", "columns.date")]
    [InlineData("week,age,cases\n202010,0-10,1\n202010,10-20,1\n", "line 3: the age class 10-20 overlaps 0-10 of line 2", "Both ends count")]
    [InlineData("week,age,cases\n202010,0-9,1\n202010,Oct-19,1\n", "line 3: 'Oct-19' in column 'age' is no age class", "spreadsheet")]
    public void RefusesNamingTheRowsAndTheRemedy(string table, string problem, string remedy)
    {
        var error = Assert.Throws<InputException>(() => Reader(table, Cases).Read());
        Assert.Contains(problem, error.Message);
        Assert.Contains(remedy, error.Remedy);
    }

    // The totals are those that the data's own notes give.
    [Theory]
    [InlineData("COVID19Cases_geoRegion.csv.gz", 43_318)]
    [InlineData("COVID19Hosp_geoRegion.csv.gz", 1_374)]
    [InlineData("COVID19Death_geoRegion.csv.gz", 431)]
    [InlineData("COVID19Test_geoRegion_all.csv.gz", 203_191)]
    public void ReadsTheFilesOfTheFophAsTheyAre(string file, double total)
    {
        var source = new TableSource(Repository.Shared($"data/covid/{file}"))
        {
            Columns = new Dictionary<string, string> { ["date"] = "datum", ["region"] = "geoRegion", ["count"] = "entries" },
        };
        var rows = new SurveillanceReader(source, Cases with { Regions = ["VD"], Weekly = true }, new Horizon(84, new DateOnly(2020, 9, 21))).Read();
        Assert.Equal((12, total), (rows.Length, rows.Sum(row => row.Count)));
    }

    private const string Rising = "day,cases\n0,1\n1,2\n2,4\n3,7\n4,9\n5,14\n6,15\n7,20\n8,22\n";
    private const string Mondays = "date,cases\n2020-03-02,5\n2020-03-09,2\n2020-03-16,3\n";

    private static IEnumerable<(string, int, int, double)> Short(Observation[] rows) =>
        rows.Select(row => (row.Class, row.FirstDay, row.Days, row.Count));

    private SurveillanceReader Reader(string table, SurveillanceRules rules) => new(new TableSource(scratch.Write("cases.csv", table)), rules, March);
}
