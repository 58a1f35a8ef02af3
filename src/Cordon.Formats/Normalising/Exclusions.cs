using System.Text.RegularExpressions;
using Cordon.Models.People;

namespace Cordon.Formats.Normalising;

/// <summary>Tells the agents who are no residents of the area.</summary>
internal sealed partial class Exclusions
{
    private readonly Diary diary;
    private readonly Traits traits;
    private readonly List<(AttributeColumn Column, string?[] ReasonByCode)> marks = [];

    public Exclusions(Diary diary, Traits traits)
    {
        (this.diary, this.traits) = (diary, traits);
        Mark(traits.Find(AttributeNames.IsFreight), value => AttributeValues.Employed(value, false) == "1" ? ActivityWords.Freight : null);
        var subpopulation = traits.Find(AttributeNames.Subpopulation);
        var isSet = false;
        foreach (var (name, values) in diary.Rules.LeaveOut)
        {
            var column = traits.Require(name, "leave_out");
            isSet |= column == subpopulation;
            Mark(column, value => values.Any(pattern => ActivityWords.Matches(pattern, value)) ? $"{name} {value}" : null);
            var held = Enumerable.Range(0, column.Values.Count).Select(column.Values.Text);
            foreach (var unused in values.Where(pattern => !held.Any(value => ActivityWords.Matches(pattern, value))))
                diary.Findings.Warnings.Add($"population.leave_out.{name} names '{unused}', and no person has that value.");
        }

        if (!isSet) Mark(subpopulation, value => Haulage().IsMatch(value) ? ActivityWords.Freight : null);
    }

    /// <summary>Why a person is left out; null for a resident.</summary>
    /// <param name="stays">The positions of the person's stays in the diary.</param>
    public string? ReasonFor(int person, ReadOnlySpan<int> stays)
    {
        foreach (var (column, reasons) in marks)
        {
            if (column.Codes[person] is >= 0 and var code && reasons[code] is { } reason) return reason;
        }

        var (inside, atHome, trades) = (stays.IsEmpty, false, false);
        foreach (var index in stays)
        {
            var type = diary.Types[diary.Stays[index].Type];
            if (type.IsFreight) return ActivityWords.Freight;
            // A ride from one border point to another does not make a resident.
            inside |= !type.IsOutside && type.Category != ActivityWords.Transit;
            (atHome, trades) = (atHome || type.IsHome, trades || type.IsTrade);
        }

        if (trades && !atHome && double.IsNaN(traits.AgeOf(person))) return ActivityWords.Freight;
        return inside ? null : ActivityWords.Outside;
    }

    private void Mark(AttributeColumn? column, Func<string, string?> reasonFor)
    {
        if (column is not null) marks.Add((column, [.. Enumerable.Range(0, column.Values.Count).Select(column.Values.Text).Select(reasonFor)]));
    }

    [GeneratedRegex("freight|goods|commercial|cargo|truck|lorry|carrier|(?<![a-z])(hgv|lgv|lkw)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Haulage();
}
