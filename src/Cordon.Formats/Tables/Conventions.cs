using Cordon.Formats.Files;

namespace Cordon.Formats.Tables;

/// <summary>What a caller knows of a column's numbers, which helps with one such as 31.684.</summary>
internal enum NumberKind
{
    Any,

    /// <summary>People, households or cases, for which three decimals would be odd.</summary>
    Count,

    /// <summary>A coordinate, share or rate, for which they are usual.</summary>
    Measure,
}

/// <summary>Settles how a table writes its numbers and dates: by its settings, else by the column, else by the other columns.</summary>
internal sealed class Conventions(TableSource source, TableBody body, int columns) : IDisposable
{
    private readonly char?[] marks = new char?[columns];
    private readonly DateOnly?[] firstDays = new DateOnly?[columns];
    private TableSurvey? numbers, dates;

    private TableSurvey Numbers => numbers ??= new TableSurvey(body.Reopen(), columns, withDates: false);

    private TableSurvey Dates => dates ??= new TableSurvey(body.Reopen(), columns, withDates: true);

    /// <summary>The column's facts if it holds only numbers and gaps, else null.</summary>
    public ColumnFacts? IfNumeric(int column) =>
        Numbers.Until(column, facts => !facts.IsNumeric) is { IsNumeric: true, HasNumbers: true } numeric ? numeric : null;

    public bool IsFlags(int column) => Numbers.Until(column, facts => !facts.IsFlags).IsFlags;

    /// <summary>The decimal mark for a number that has <paramref name="mark"/> before its last three digits; null if unknown.</summary>
    public char? DecimalMark(int column, char mark, NumberKind kind) => marks[column] ??=
        Numbers.Until(column, facts => facts.ProvenMark is not null).Mark ?? MarkOfOthers() ?? UsualMark(column, mark, kind);

    /// <summary>Those of the orders that fit every date of the column.</summary>
    public DateOrder[] Fitting(int column, DateOrder[] orders) => source.DateOrder is { } order
        ? [order]
        : [.. orders.Except(Dates.Until(column, facts => orders.Count(facts.RuledOut.Contains) >= orders.Length - 1).RuledOut)];

    /// <summary>The date that stands for the first day in times that have one; null if the column spans more than three days.</summary>
    public DateOnly? FirstDay(int column)
    {
        if (firstDays[column] is { } known) return known;
        var own = Dates.All[column];

        // Every visit may end on the day after the first, but some start on it.
        var first = Dates.All.Any(other => other.FirstDate.DayNumber == own.FirstDate.DayNumber - 1) ? own.FirstDate.AddDays(-1) : own.FirstDate;
        return firstDays[column] = own.LastDate.DayNumber - first.DayNumber is >= 0 and <= 2 ? first : null;
    }

    public void Dispose()
    {
        numbers?.Dispose();
        dates?.Dispose();
    }

    private char? MarkOfOthers() =>
        Numbers.All.Where(facts => facts is { IsNumeric: true, HasCodes: false, Mark: not null }).Select(facts => facts.Mark).Distinct().ToArray()
            is [var only] ? only : null;

    // Semicolons come with decimal commas, and commas with decimal points.
    private char? UsualMark(int column, char mark, NumberKind kind)
    {
        var isNative = mark == (body.Rows.Separator == ';' ? ',' : '.');
        return kind switch
        {
            NumberKind.Measure => mark == ',' && body.Rows.Separator == ',' ? null : mark,
            NumberKind.Count => mark == ',' && body.Rows.Separator == ',' ? '.' : null,
            _ => isNative && !Numbers.All[column].HasSmallWholes ? mark : null,
        };
    }
}
