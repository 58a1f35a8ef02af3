using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Tables;

// The current row's cells as numbers, dates, times and labels.
internal sealed partial class TableReader
{
    /// <summary>Whether the cell is empty, or says that it has no value.</summary>
    public bool IsMissing(int column) => IsGap(column, this[column]);

    public double Number(int column, NumberKind kind = NumberKind.Any) =>
        TryNumber(column, out var number, kind) ? number
        : throw (this[column].IsEmpty ? Empty(column) : Error(column, "is not a number", NumberRemedy));

    /// <summary>False if the cell is no number. One that could be two is an error.</summary>
    public bool TryNumber(int column, out double number, NumberKind kind = NumberKind.Any)
    {
        if (rows.TryStored(column, out number)) return true;
        var text = this[column];
        number = NumberText.TryDigits(text, out var whole) ? whole : Settled(column, text, kind);
        if (double.IsNaN(number) && kind == NumberKind.Count && NumberText.WithoutFlags(text) is var bare && bare.Length < text.Length)
        {
            number = Settled(column, bare, kind);
            if (!double.IsNaN(number)) flagged ??= $"{Here}: flags after counts, as in {Spelling.Quote(text)}, are passed over.";
        }

        return !double.IsNaN(number);
    }

    /// <summary>Whether the cell has no count: it is empty, or a sign for none, with or without flags.</summary>
    public bool LacksCount(int column) => WordValues.IsMissingAmongNumbers(NumberText.WithoutFlags(this[column]));

    /// <summary>Whether the whole column is numbers and gaps.</summary>
    public bool HoldsNumbers(int column) => conventions.IfNumeric(column) is not null;

    public long Whole(int column) => Number(column, NumberKind.Count) is var number && double.IsInteger(number) && Math.Abs(number) < 9e15
        ? (long)number
        : throw Error(column, "is not a whole number", "Write it as 1234");

    public bool Flag(int column) => WordValues.Flag(this[column]) ?? throw Error(column, "is neither true nor false", "Write one of those");

    /// <summary>A cell to join tables on. Whole numbers lose their leading zeros and their ".0", so 1, 1.0 and 0001 are one key.</summary>
    public string Key(int column) => AsKey(Text(column)).ToString();

    /// <summary>A label as it was before it was saved: 007 stays, but 12.0 among whole numbers is 12, and '=a is =a.</summary>
    public ReadOnlySpan<char> Identifier(int column)
    {
        var text = Text(column);
        if (text[0] == '\'' && rows.Separator is not null) return CsvWriter.Unguard(text);
        var digits = NumberText.WithoutZeroDecimals(text);
        return digits.Length < text.Length && conventions.IfNumeric(column) is { HasFractions: false } ? digits : text;
    }

    /// <summary>
    /// The cell as a clean file has it: empty when missing, true for WAHR in a column of such words, 0.5 for 0,5 in a column
    /// of numbers. Codes and other text stay as they are.
    /// </summary>
    public ReadOnlySpan<char> Attribute(int column)
    {
        var text = this[column];
        if (NumberText.TryDigits(text, out _) || rows.TryStored(column, out _)) return text;
        if (IsGap(column, text)) return [];
        if (WordValues.InEnglish(text) is { } word) return text.SequenceEqual(word) || conventions.IsFlags(column) ? word : text;
        if (char.IsLetter(text[0])) return text;

        var (point, comma) = NumberText.Readings(text);
        if (double.IsNaN(point) && double.IsNaN(comma)) return Identifier(column);
        var isClean = double.IsNaN(comma) && !text.ContainsAnyExcept(PlainNumber) && !double.IsInteger(point) && source.DecimalMark != ',';
        if (isClean || conventions.IfNumeric(column) is not { HasCodes: false } facts) return text;

        // 1.10 and 1E5 may be codes, and read as numbers as they are.
        var number = Number(column);
        var isKept = number == point && (text.ContainsAnyExcept(PlainNumber)
            ? text.ContainsAny('e', 'E') && !text.ContainsAny("+-.")
            : facts.HasFractions && !(double.IsInteger(number) && text is [.., '.', '0']));
        return isKept ? text : (number + 0.0).ToString();
    }

    public DateOnly Date(int column) =>
        TryDate(column, out var date) ? date : throw Error(column, "is not a date", "Write it as 2020-03-16");

    /// <summary>False if the cell is no date. One that could be two is an error.</summary>
    public bool TryDate(int column, out DateOnly date)
    {
        var text = this[column];
        var orders = source.DateOrder is { } given ? [given] : DateText.LikelyOrders(text);
        var dates = Dates(text, orders);
        if (dates.Count > 1)
        {
            orders = conventions.Fitting(column, orders);

            // No country writes the month first with dots.
            if (text[..3].Contains('.') && orders.Contains(DateOrder.Dmy)) orders = [DateOrder.Dmy];
            if (Dates(text, orders) is not [var only])
                throw Error(column, $"could be {dates[0]:O} or {dates[1]:O}", "Give the table's date_order: \"dmy\", \"mdy\" or \"ymd\"");
            dates = [only];
        }

        date = dates.FirstOrDefault();
        return dates.Count > 0;
    }

    /// <summary>The first day of a week, written as 202039 or 2020-W39, or as its number beside a column of years.</summary>
    public DateOnly Week(int column, DayOfWeek start = DayOfWeek.Monday, int years = Absent) =>
        DateText.Week(years != Absent && Key(column).Length <= 2 ? $"{Key(years)}-W{Key(column)}" : this[column], start)
        ?? throw Error(column, "is not a week", "Write it as 2020-W39, or map its year as columns.year; and check `weeks`");

    /// <summary>A time of day, in seconds; it may pass 24 h.</summary>
    public double Time(int column)
    {
        var text = this[column];
        if (text is [>= '0' and <= '9', >= '0' and <= '9', ':', >= '0' and <= '5', >= '0' and <= '9'])
            return 36_000 * (text[0] - '0') + 3600 * (text[1] - '0') + 600 * (text[3] - '0') + 60 * (text[4] - '0');
        return TextValues.TryClock(text, out var seconds) ? seconds : OtherTime(column, text);
    }

    private static readonly System.Buffers.SearchValues<char> PlainNumber = System.Buffers.SearchValues.Create("-.0123456789");

    private string NumberRemedy => source.DecimalMark == ',' ? "Write it as 1234,5, or change the table's decimal" : "Write it as 1234.5";

    private static ReadOnlySpan<char> AsKey(ReadOnlySpan<char> text)
    {
        if (text.ContainsAnyInRange('０', '９')) text = TextValues.Narrow(text);
        var digits = NumberText.WithoutZeroDecimals(text);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9')) return text;
        return digits.TrimStart('0') is { IsEmpty: false } key ? key : "0";
    }

    private static List<DateOnly> Dates(ReadOnlySpan<char> text, DateOrder[] orders)
    {
        List<DateOnly> dates = [];
        foreach (var order in orders)
        {
            if (DateText.Read(text, order) is { } date && !dates.Contains(date)) dates.Add(date);
        }

        return dates;
    }

    private bool IsGap(int column, ReadOnlySpan<char> text) =>
        WordValues.IsMissingAmongNumbers(text) && (WordValues.IsMissing(text) || conventions.IfNumeric(column) is not null);

    private double Settled(int column, ReadOnlySpan<char> text, NumberKind kind)
    {
        if (source.DecimalMark is { } given) return NumberText.Read(text, given);
        var (point, comma) = NumberText.Readings(text);
        if (double.IsNaN(point) || double.IsNaN(comma) || point == comma) return double.MinNumber(point, comma);
        var mark = text[text.IndexOfAny('.', ',')];
        return conventions.DecimalMark(column, mark, kind) switch
        {
            '.' => point,
            ',' => comma,
            _ => throw Error(
                column,
                $"could be {point} or {comma}, as '{mark}' may mark decimals or thousands",
                "Give the table's decimal mark: decimal = \".\" for the first, or decimal = \",\" for the second"),
        };
    }

    private double OtherTime(int column, ReadOnlySpan<char> text)
    {
        // A spreadsheet keeps a time as a part of a day. Larger numbers could be hours, minutes, seconds or HHMM.
        var (point, comma) = NumberText.Readings(text);
        if (double.MinNumber(point, comma) is >= 0 and var days)
        {
            return days <= 2 && conventions.IfNumeric(column) is not { Largest: > 2 } && (days < 1 || !text.ContainsAny('.', ',') || IsPartOfDay())
                ? Math.Round(days * Clock.SecondsPerDay)
                : throw Error(column, "is not a time, as the unit of this column's numbers is unknown", "Write it as HH:MM");
        }

        if (TimeText.TryRead(text, out var seconds)) return seconds;
        if (!TimeText.TryDated(text, out var date, out seconds)) throw Error(column, "is not a time", "Write it as HH:MM");
        return conventions.FirstDay(column) is { } first
            ? seconds + (double)Clock.SecondsPerDay * (date.DayNumber - first.DayNumber)
            : throw Error(column, "is not a time of day, as this column's dates span several days", "Write it as HH:MM");

        // Among times such as 08:00, a typed 1.30 is more likely half past one than 31 hours.
        bool IsPartOfDay() => rows.TryStored(column, out _) || conventions.IfNumeric(column) is not null;
    }
}
