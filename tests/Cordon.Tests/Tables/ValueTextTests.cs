using System.Globalization;
using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Tables;

public sealed class ValueTextTests
{
    private static readonly string[] Groupings = ["", "other", "'", "’", " ", "\u202F"];
    private static readonly Gen<DateOnly> Days = Gen.Int[0, 30_000].Select(day => new DateOnly(1970, 1, 1).AddDays(day));

    [Fact]
    public void Numbers_read_back_with_any_marks() => Expect.ForAll(
        Gen.Select(Gen.Long[-99_999_999_999, 99_999_999_999], Gen.Int[0, 6], Gen.Bool, Gen.Int[0, Groupings.Length - 1].Select(i => Groupings[i])),
        1000,
        draw =>
        {
            var (digits, decimals, isComma, grouping) = draw;
            var number = digits / Math.Pow(10, decimals);
            var format = new NumberFormatInfo
            {
                NumberDecimalSeparator = isComma ? "," : ".",
                NumberGroupSeparator = grouping != "other" ? grouping : isComma ? "." : ",",
            };
            var text = number.ToString($"N{decimals}", format);
            Assert.Equal(number, NumberText.Read(text, isComma ? ',' : '.'));

            // Only one mark before three digits can be read in two ways.
            var other = NumberText.Read(text, isComma ? '.' : ',');
            Assert.True(double.IsNaN(other) || other == number || (text[^4] is '.' or ',' && text.Count(".,".Contains) == 1));
        });

    [Fact]
    public void Dates_read_back_in_any_spelling() => Expect.ForAll(Days, 200, day =>
    {
        string[] formats =
        [
            "yyyy-MM-dd", "yyyy/M/d", "yyyyMMdd", "dd.MM.yyyy", "d/M/yy", "dd-MMM-yy", "d MMMM yyyy", "ddMMMyyyy", "dddd, MMMM d, yyyy",
            "yyyy-MM-dd'T'23:30:00'Z'", "d.M.yyyy 0:00",
        ];
        foreach (var format in formats) Assert.Equal(day, DateText.Read(day.ToDateTime(default).ToString(format), DateOrder.Dmy));
        Assert.Equal(day, DateText.Read($"{day:M/d/yyyy}", DateOrder.Mdy));
        Assert.Equal(day, DateText.Read($"{day.ToDateTime(default).ToOADate()}", DateOrder.Mdy));
    });

    [Fact]
    public void Weeks_read_back_as_their_Monday() => Expect.ForAll(Days, 200, day =>
    {
        var (year, week, monday) = (ISOWeek.GetYear(day), ISOWeek.GetWeekOfYear(day), day.AddDays(-((int)day.DayOfWeek + 6) % 7));
        foreach (var text in new[] { $"{year}{week:00}", $"{year}-W{week:00}", $"{year}-{week:00}", $"KW {week}/{year}" })
            Assert.Equal(monday, DateText.Week(text));
    });

    [Fact]
    public void Times_read_back_in_any_spelling() => Expect.ForAll(Gen.Int[0, 1439], 300, minutes =>
    {
        foreach (var format in new[] { "H:mm", "HH:mm:ss", "HH:mm:ss.fff", "h:mm tt", "hh:mm:sstt", "H'h'mm", "H.mm 'Uhr'", "HH:mm:ss+01:00" })
        {
            Assert.True(TimeText.TryRead(DateTime.MinValue.AddMinutes(minutes).ToString(format), out var seconds), format);
            Assert.Equal(60 * minutes, seconds);
        }
    });

    [Fact]
    public void No_text_breaks_a_parser() => Expect.ForAll(Gen.String[Gen.Char["0123456789012 .,:-/'eWTh()٣"], 0, 12], 5000, text =>
    {
        Assert.False(double.IsInfinity(NumberText.Read(text, ',')));
        Assert.True(!TimeText.TryRead(text, out var seconds) || seconds >= 0);
        Assert.True(DateText.Read(text, DateOrder.Ymd) is null or { Year: >= 1000 });
        Assert.True(DateText.Week(text) is null or { DayOfWeek: DayOfWeek.Monday });
    });

    [Theory]
    [InlineData("1,23,4")]
    [InlineData("12 34")]
    [InlineData("0'123")]
    [InlineData("16.03.2020")]
    [InlineData("1e999")]
    [InlineData("65-")]
    public void Near_misses_are_no_numbers(string text) => Assert.Equal((double.NaN, double.NaN), NumberText.Readings(text));

    [Fact]
    public void The_vector_splitter_agrees_with_the_plain_one()
    {
        var (fast, plain) = (new RowSplitter(';'), new RowSplitter(';'));
        Expect.ForAll(Gen.Select(Gen.String[Gen.Char["aaaaaaaabbbbbbbbĻ∻ ;;;;;\"\r\n"], 1, 60], Gen.Bool), 3000, draw =>
        {
            var (text, isLast) = (draw.Item1.ToCharArray(), draw.Item2);
            var next = plain.SplitPlainly(text, 0, text.Length, isLast);
            Assert.Equal(next, fast.Split(text, 0, text.Length, isLast));
            if (next >= 0) Assert.Equal(Cells(plain), Cells(fast));
        });

        static string[] Cells(RowSplitter row) => [.. Enumerable.Range(0, row.Count).Select(cell => row[cell].Trim().ToString())];
    }
}
