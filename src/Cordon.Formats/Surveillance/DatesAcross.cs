using System.Text.RegularExpressions;
using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Formats.Surveillance;

/// <summary>The columns of a table that has one for each date or week.</summary>
internal sealed partial record DatesAcross((int Column, DateOnly Date)[] Columns, bool AreWeeks)
{
    private const int Fewest = 3;

    public IEnumerable<int> Positions => Columns.Select(own => own.Column);

    /// <summary>Null if the table's dates go down a column.</summary>
    public static DatesAcross? In(TableReader table, TableSource source, SurveillanceRules rules)
    {
        if (table.RoleAmong([RowPeriods.Date, RowPeriods.Week, RowPeriods.Day]) is not null) return null;
        var names = table.Columns.Select(name => Prefixed().Match(name) is { Success: true } match ? match.Groups[1].Value.Replace('_', '-') : name)
            .ToArray();
        DateOrder[] orders = source.DateOrder is { } given ? [given] : [DateOrder.Dmy, DateOrder.Mdy];
        var readings = Array.ConvertAll(orders, order => Dates(names, name => DateText.Read(name, order)));
        var most = readings.Max(dates => dates.Length);
        if (most < Fewest)
        {
            var weeks = Dates(names, name => DateText.Week(name, RowPeriods.StartOf(rules.Weeks)));
            return weeks.Length >= Fewest ? new DatesAcross(weeks, AreWeeks: true) : null;
        }

        // Read the wrong way round, days that follow each other lie months apart.
        var fitting = readings.Where(dates => dates.Length == most).OrderBy(Span).ToArray();
        return fitting is [var one, var other] && !one.SequenceEqual(other) && Span(other) < 2 * Span(one)
            ? throw new InputException(
                table.Header, "these dates could begin with the day or with the month", "Give the table's date_order: \"dmy\" or \"mdy\"")
            : new DatesAcross(fitting[0], AreWeeks: false);
    }

    private static (int Column, DateOnly Date)[] Dates(string[] names, Func<string, DateOnly?> read) =>
        [.. from name in names.Index() let date = read(name.Item) where date is not null select (name.Index, date.Value)];

    private static int Span((int Column, DateOnly Date)[] dates) => dates.Max(own => own.Date.DayNumber) - dates.Min(own => own.Date.DayNumber);

    // R and databases make X3.1.21 or _3_1_21 of a name that begins with a digit.
    [GeneratedRegex(@"^(?:\p{L}|\p{L}*_)([0-9]+[-._/][0-9]+[-._/][0-9]+|[0-9]{8})$")]
    private static partial Regex Prefixed();
}
