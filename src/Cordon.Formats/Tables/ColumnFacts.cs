using Cordon.Formats.Files;

namespace Cordon.Formats.Tables;

/// <summary>What the cells of one column say about how to read each other.</summary>
internal sealed class ColumnFacts
{
    private bool showsPoint, showsComma, hasLongPlain;
    private int endInZero, smallWholes;
    private char twoWayMark;

    /// <summary>Whether each cell is a number or a gap.</summary>
    public bool IsNumeric { get; private set; } = true;

    public bool HasNumbers { get; private set; }

    /// <summary>Whether a cell has a leading zero, as codes do.</summary>
    public bool HasCodes { get; private set; }

    public bool HasFractions { get; private set; }

    public double Largest { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether each cell is a word for true or false, or a gap.</summary>
    public bool IsFlags { get; private set; } = true;

    /// <summary>Whether numbers such as 222 stand beside the ones such as 1.589, as they would if those were thousands.</summary>
    public bool HasSmallWholes => smallWholes > 0;

    /// <summary>The orders in which some date of the column is no date.</summary>
    public HashSet<DateOrder> RuledOut { get; } = [];

    public DateOnly FirstDate { get; private set; } = DateOnly.MaxValue;

    public DateOnly LastDate { get; private set; } = DateOnly.MinValue;

    /// <summary>The decimal mark, if a cell such as 0,5 or 1.234.567 can be read in one way only and none says otherwise.</summary>
    public char? ProvenMark => !IsNumeric || showsPoint == showsComma ? null : showsPoint ? '.' : ',';

    /// <summary>
    /// The decimal mark by weaker signs too. Beside 1500, 1.589 has no thousands mark. Beside 222, 1.580 has one: a program
    /// that drops the zeros of 222.000 would drop that one.
    /// </summary>
    public char? Mark =>
        showsPoint != showsComma ? showsPoint ? '.' : ','
        : showsPoint || twoWayMark == 0 ? null
        : hasLongPlain ? twoWayMark
        : endInZero >= 3 && smallWholes >= 3 ? twoWayMark == '.' ? ',' : '.'
        : null;

    public void AddStored(double number)
    {
        (HasNumbers, IsFlags, Largest) = (true, false, Math.Max(Largest, number));
        HasFractions |= !double.IsInteger(number);
    }

    public void Add(ReadOnlySpan<char> text, bool withDates)
    {
        if (WordValues.IsMissing(text)) return;
        HasCodes |= text is ['0', >= '0' and <= '9', ..];
        if (withDates) AddDate(text);
        if (NumberText.TryDigits(text, out var whole))
        {
            AddStored(whole);
            if (whole >= 1000) hasLongPlain = true;
            else if (whole > 0) smallWholes++;
            return;
        }

        IsFlags = IsFlags && WordValues.InEnglish(text) is not null;
        var (point, comma) = char.IsLetter(text[0]) ? (double.NaN, double.NaN) : NumberText.Readings(text);
        if (double.IsNaN(point) && double.IsNaN(comma))
        {
            IsNumeric = IsNumeric && WordValues.IsMissingAmongNumbers(text);
            return;
        }

        AddStored(double.MinMagnitudeNumber(point, comma));
        if (double.IsNaN(comma)) showsPoint = true;
        else if (double.IsNaN(point)) showsComma = true;
        else if (point != comma) (twoWayMark, endInZero) = (text[^4], endInZero + (text[^1] == '0' ? 1 : 0));
        else if (point is < 0 and > -1000) smallWholes++;
    }

    private void AddDate(ReadOnlySpan<char> text)
    {
        if (text.Length < 6 || !text.ContainsAny("-/. ")) return;
        var (dmy, mdy, ymd) = (DateText.Read(text, DateOrder.Dmy), DateText.Read(text, DateOrder.Mdy), DateText.Read(text, DateOrder.Ymd));
        if ((dmy ?? mdy ?? ymd) is not { } date) return;
        if (dmy is null) RuledOut.Add(DateOrder.Dmy);
        if (mdy is null) RuledOut.Add(DateOrder.Mdy);
        if (ymd is null) RuledOut.Add(DateOrder.Ymd);
        if (date < FirstDate) FirstDate = date;
        if (date > LastDate) LastDate = date;
    }
}
