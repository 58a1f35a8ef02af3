using Cordon.Formats.Files;
using Cordon.Formats.Surveillance;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Cordon.Tests.Calibration;

/// <summary>The shapes in which offices publish counts. A row is shown as class@first day+further days=count.</summary>
public sealed class CountShapeTests : IDisposable
{
    private static readonly Horizon March = new(60, new DateOnly(2020, 3, 2));
    private static readonly SurveillanceRules Cases = new("cases", []);

    private readonly Scratch scratch = new();
    private IReadOnlyList<string> warnings = [];

    [Fact]
    public void Absent_rows_are_zero_in_every_class_and_an_empty_cell_stays_a_gap() => Assert.Equal(
        "0-9@0=1 10+@0=0 0-9@1=0 10+@1=0 10+@2=0 0-9@3=0 10+@3=4 all@4=9",
        Read("day,age,cases\n0,0-9,1\n2,0-9,\n3,10+,4\n4,Total,9\n", Cases with { MissingRows = MissingRows.Zero }));

    [Fact]
    public void A_region_has_zeros_up_to_the_last_date_of_any() => Assert.Equal(
        "all@0=1 all@1=0 all@2=0", Read("day,region,cases\n0,A,1\n2,B,5\n", Cases with { MissingRows = MissingRows.Zero, Regions = ["A"] }));

    [Fact]
    public void Absent_rows_among_large_counts_stay_gaps_and_are_asked_about()
    {
        const string Table = "day,cases\n0,50\n1,40\n4,160\n5,30\n";
        Assert.Equal("all@0=50 all@1=40 all@4=160 all@5=30", Read(Table, Cases));
        Assert.Matches("line 3: 2 days have no row.*missing_rows.*since_last_row", Assert.Single(warnings));
        Read(Table, Cases with { MissingRows = MissingRows.Gap });
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_row_since_the_last_spans_empty_cells_but_not_withheld_ones() => Assert.Equal(
        "all@1+2=30 all@6=8", Read("day,cases\n0,99\n2,NA\n3,30\n5,<5\n6,8\n", Cases with { SinceLastRow = true }));

    [Theory]
    [InlineData("100 110 12 130 140", "all@1=10 all@2+1=20 all@4=10")]
    [InlineData("100 110 1200 130 140", "all@1=10 all@2+1=20 all@4=10")]
    [InlineData("100 110 120 130 125", "all@1=10 all@2=10 all@3+1=5")]
    [InlineData("100 110 120 130 0", "all@1=10 all@2=10 all@3=10")]
    public void A_wrong_running_total_is_passed_over(string totals, string expected)
    {
        Assert.Equal(expected, Read(Daily(totals.Split(' ')), Cases with { Cumulative = true }));
        Assert.Contains("the running total falls", Assert.Single(warnings));
    }

    [Fact]
    public void A_running_total_that_starts_anew_is_refused()
    {
        var totals = Daily(Enumerable.Range(0, 20).Select(day => day < 10 ? 100 + 10 * day : day - 10));
        var error = Assert.Throws<InputException>(() => Read(totals, Cases with { Cumulative = true }));
        Assert.Contains("line 12: the running total falls from 190 to 0", error.Message);
    }

    [Fact]
    public void Totals_with_dips_are_told_from_new_counts_that_grow()
    {
        var random = new Random(1);
        for (var wave = 0; wave < 200; wave++)
        {
            var counts = Enumerable.Range(0, 50).Select(day => Poisson.Sample(random, 3 * Math.Exp(0.06 * day))).ToArray();
            Read(Daily(counts), Cases);
            var totals = counts.Select((_, day) => counts[..(day + 1)].Sum() - (day % 9 == 8 ? counts[day] + 2 : 0));
            Assert.Contains("cumulative", Assert.Throws<InputException>(() => Read(Daily(totals), Cases)).Message);
        }
    }

    [Theory]
    [InlineData("<5")]
    [InlineData("< 10")]
    [InlineData("≤4")]
    [InlineData("1-9")]
    [InlineData("1 to 4")]
    [InlineData("weniger als 3")]
    [InlineData("Suppressed")]
    [InlineData("[c]")]
    public void A_withheld_count_is_a_gap(string cell)
    {
        Assert.Equal("all@0=7 all@2=12", Read($"day,cases\n0,7\n1,{cell}\n2,12 p\n", Cases));
        Assert.Contains("withheld", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("0,A,F,1\n0,A,M,2\n0,A,Total,3\n0,B,F,4\n0,All,T,7\n", "all@0=7")]
    [InlineData("0,A,Insgesamt,3\n0,B,Insgesamt,4\n0,OVERALL,F,5\n0,OVERALL,M,2\n", "all@0=7")]
    [InlineData("0,A,F,<5\n0,A,M,6\n0,A,Both sexes,8\n1,A,F,<5\n1,A,M,6\n", "all@0=8")]
    public void Rows_are_added_once(string rows, string expected) =>
        Assert.Equal(expected, Read($"day,district,sex,cases\n{rows}", Cases with { AddsRows = true }));

    [Fact]
    public void A_sum_that_no_word_marks_is_refused()
    {
        var rows = Enumerable.Range(0, 6).Select(day => $"{day},North,{9 + day % 2}\n{day},South,7\n{day},Utopia,{16 + day % 2}\n");
        var error = Assert.Throws<InputException>(() => Read($"day,area,cases\n{string.Concat(rows)}", Cases with { AddsRows = true }));
        Assert.Contains("line 4: this row is the sum", error.Message);
    }

    [Fact]
    public void A_total_in_an_unknown_language_is_refused()
    {
        var rows = from day in Enumerable.Range(0, 9)
                   from area in Enumerable.Range(1, 2)
                   select $"{day},{area},F,{area}\n{day},{area},M,{day % 3}\n{day},{area},Jumla,{area + day % 3}\n";
        var error = Assert.Throws<InputException>(() => Read($"day,area,sex,cases\n{string.Concat(rows)}", Cases with { AddsRows = true }));
        Assert.Contains("line 4: the rows with 'Jumla' in column 'sex' are the sum", error.Message);
    }

    [Fact]
    public void A_line_list_with_exact_ages_is_pooled_by_the_groups()
    {
        const string List = "date,age\n2020-03-04,7\n2020-03-02,0.5\nunknown,30\n2020-03-04,7\n2020-03-04,999\n";
        Assert.Equal(
            "0-17@0=1 18+@0=0 0-17@1=0 18+@1=0 0-17@2=2 18+@2=0", Read(List, Cases with { CountsRows = true, AgeBands = Band.Between([0, 18]) }));
        Assert.Equal("all@0=1 all@1=0 all@2=3", Read(List, Cases with { CountsRows = true }));
        Assert.Contains("line 4: 1 cases have no date", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("3/2/20,3/3/20,3/4/20", "all@0=5 all@1=2 all@2=3")]
    [InlineData("02.03.2020,03.03.2020,04.03.2020", "all@0=5 all@1=2 all@2=3")]
    [InlineData("X2020.03.02,X2020.03.03,X2020.03.04", "all@0=5 all@1=2 all@2=3")]
    [InlineData("2020-W10,2020-W11,2020-W12", "all@0+6=5 all@7+6=2 all@14+6=3")]
    public void Dates_may_go_across(string header, string expected) => Assert.Equal(expected, Read($"area,{header}\nNorth,5,2,3\n", Cases));

    [Fact]
    public void Classes_that_sum_others_are_passed_over() => Assert.Equal(
        "0-14@0=1 15-59@0=2 60+@0=4", Read("day,age,cases\n0,A00+,7\n0,0_59,3\n0,\"[0,15)\",1\n0,15 bis unter 60,2\n0,60 y más,4\n", Cases));

    [Theory]
    [InlineData("202001", "2019-12-29")]
    [InlineData("202053", "2020-12-27")]
    [InlineData("202553", "2025-12-28")]
    [InlineData("202601", "2026-01-04")]
    [InlineData("202653", null)]
    public void Mmwr_weeks_begin_on_sunday(string week, string? first) => Assert.Equal(first, DateText.Week(week, DayOfWeek.Sunday)?.ToString("O"));

    [Fact]
    public void A_week_may_have_its_year_beside_it() =>
        Assert.Equal("all@6+6=5", Read("YEAR,WEEK,cases\n2020,11,5\n", Cases with { Weeks = WeekKind.Mmwr }));

    public void Dispose() => scratch.Dispose();

    private static string Daily<T>(IEnumerable<T> counts) => $"day,cases\n{string.Concat(counts.Select((count, day) => $"{day},{count}\n"))}";

    private string Read(string table, SurveillanceRules rules)
    {
        var reader = new SurveillanceReader(new TableSource(scratch.Write("cases.csv", table)), rules, March);
        var rows = reader.Read();
        warnings = reader.Warnings;
        return string.Join(' ', rows.Select(row => $"{row.Class}@{row.FirstDay}{(row.Days > 1 ? $"+{row.Days - 1}" : "")}={row.Count}"));
    }
}
