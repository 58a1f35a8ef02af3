using System.Text.RegularExpressions;
using Cordon.Formats.CensusTables;
using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models.People;

namespace Cordon.Formats.Surveillance;

/// <summary>Whom the rows of a table of counts are about: an age class, a group of the study, or everyone. An empty name is unknown.</summary>
internal sealed partial class RowClasses
{
    private const string Age = "age", Group = "group";
    private const int OldestAge = 125;

    public static readonly string[] Roles = [Age, Group];

    private readonly TableReader table;
    private readonly SurveillanceRules rules;
    private readonly string? role;
    private readonly Dictionary<string, (string, Band?)?>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, (string, Band?)?>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly bool hasExactAges;

    public RowClasses(TableReader table, SurveillanceRules rules)
    {
        (this.table, this.rules, role) = (table, rules, table.RoleAmong(Roles));
        Column = role is null ? TableReader.Absent : table.Require(role);
        hasExactAges = rules.CountsRows && role == Age && table.HoldsNumbers(Column);
    }

    public int Column { get; }

    /// <summary>The classes that exact ages are pooled into, which count though nobody falls in one; else none.</summary>
    public IReadOnlyList<Band> Pooled => hasExactAges && rules.AgeBands.Count > 1 ? rules.AgeBands : [];

    public IEnumerable<string> Assumptions => hasExactAges
        ? [$"{table.Header}: the cases are pooled by the study's groups.age, into {string.Join(", ", rules.AgeBands)}."]
        : [];

    /// <param name="mayLack">Whether a label that is no class gives null, and no error.</param>
    public (string Name, Band? Ages)? OfRow(bool mayLack)
    {
        if (role is null || hasExactAges && Pooled.Count == 0) return (Observation.Everyone, null);
        if (!known.TryGetValue(table[Column], out var found)) known[table[Column]] = found = hasExactAges ? OfAge() : OfLabel();
        return found is not null || mayLack
            ? found
            : throw table.Error(Column, "is no age class", "Write it as 10-19 or 80+, and keep a spreadsheet from turning it into a date");
    }

    private static (string, Band?) Named(Band ages) => ages == Band.All ? (Observation.Everyone, null) : (ages.ToString(), ages);

    // Registers write -1 or 999 for an age that nobody knows.
    private (string, Band?) OfAge() => table.TryNumber(Column, out var years, NumberKind.Measure) && years is >= 0 and <= OldestAge
        ? Named(Pooled.First(band => band.Holds((int)years)))
        : ("", null);

    private (string, Band?)? OfLabel()
    {
        var text = table[Column].ToString();
        if (WordValues.NamesAll(text)) return (Observation.Everyone, null);
        if (table.IsMissing(Column) || WordValues.NamesUnknown(text) || role == Age && !text.Any(char.IsAsciiDigit)) return ("", null);
        if (role == Group) return (table.Identifier(Column).ToString(), null);
        return ClassLabel.Parse(table.Identifier(Column).ToString()) is { } band && !Month().IsMatch(text) ? Named(band) : null;
    }

    [GeneratedRegex(@"\b(jan|feb|mar|mär|apr|may(?!or)|mai(?!s)|jun|jul|aug|sep|oct|okt|nov|dec|dez)", RegexOptions.IgnoreCase)]
    private static partial Regex Month();
}
