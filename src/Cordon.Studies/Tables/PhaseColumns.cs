using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Tables;

/// <summary>The columns of a front's table that describe one phase or tier.</summary>
internal sealed class PhaseColumns
{
    public const string FirstDay = "first_day", LastDay = "last_day";

    private const string Remedy = "Name the study that gave this front, or search again";

    private readonly TableReader table;
    private readonly int firstDay, lastDay, groups;
    private readonly (Dial Dial, int Column)[] dials;

    // At activity · groups + group.
    private readonly int[] attendance;

    private PhaseColumns(TableReader table, ModelSpec spec, string prefix)
    {
        (this.table, groups) = (table, spec.Groups.Count);
        (firstDay, lastDay) = (table.Require(prefix + FirstDay), table.Require(prefix + LastDay));
        dials = [.. Dial.All.Select(dial => (dial, Column: table.Find(prefix + dial.Key))).Where(entry => entry.Column != TableReader.Absent)];
        var names = table.Columns.Select(name => CsvWriter.Unguard(name).ToString()).ToList();
        attendance =
        [
            .. Enumerable.Range(0, spec.Population.Activities.Count * groups)
                .Select(cell => prefix + CellName(spec, cell))
                .Select(name => names.IndexOf(name) is >= 0 and var exact ? exact : table.Find(name)),
        ];
    }

    /// <summary>Of all phases of a searched policy.</summary>
    public static IEnumerable<string> Names(ModelSpec spec, SpaceRules rules) =>
        (rules.Trigger is null ? [] : TierColumns.OfTrigger)
            .Concat(Enumerable.Range(0, rules.Phases).SelectMany(phase => NamesOf(spec, rules, phase)));

    /// <summary>Writes the cells under <see cref="Names"/>.</summary>
    public static void Write(CsvWriter table, SpaceRules rules, Policy policy)
    {
        if (policy.Ladder is not null) TierColumns.Write(table, policy.Ladder.Trigger);
        foreach (var (number, phase) in policy.Measures.Index())
        {
            if (policy.Ladder is not null) TierColumns.Write(table, policy.Ladder.Tiers[number]);
            Write(table, rules, phase);
        }
    }

    private static IEnumerable<string> NamesOf(ModelSpec spec, SpaceRules rules, int phase)
    {
        var groups = spec.Groups.Count;
        List<string> names = [.. rules.Trigger is null ? [] : TierColumns.OfTier, FirstDay, LastDay];
        names.AddRange(rules.Activities.SelectMany(activity => Enumerable.Range(activity * groups, groups)).Select(cell => CellName(spec, cell)));
        names.AddRange(rules.Dials.Select(lever => lever.Dial.Key));
        return names.Select(name => Prefix(phase) + name);
    }

    private static void Write(CsvWriter table, SpaceRules rules, Phase phase)
    {
        table.Number(phase.FirstDay).Number(phase.LastDay);
        foreach (var activity in rules.Activities)
        {
            for (var group = 0; group < phase.Attendance.Groups; group++) table.Number(phase.Attendance[activity, group]);
        }

        foreach (var (dial, _) in rules.Dials)
        {
            var value = dial.ValueIn(phase)!.Value;
            if (dial.Kind == DialKind.Switch) table.Text(DialSetting.Text(dial, value));
            else table.Number(value);
        }
    }

    /// <summary>The phases that the table describes. A column that fits none is refused, and so is a gap among them.</summary>
    public static IReadOnlyList<PhaseColumns> In(TableReader table, ModelSpec spec)
    {
        List<PhaseColumns> phases = [new(table, spec, "")];
        while (table.Find(Prefix(phases.Count) + FirstDay) != TableReader.Absent) phases.Add(new(table, spec, Prefix(phases.Count)));
        foreach (var (column, name) in table.Columns.Index())
        {
            if (!name.Contains(':') || phases.Exists(phase => phase.attendance.Contains(column))) continue;
            throw new InputException(table.Header, $"column {Spelling.Quote(name)} is no activity and group of the study", Remedy);
        }

        // A lost column would otherwise read as "unrestricted".
        var groups = spec.Groups.Count;
        var searched = phases.SelectMany(phase => phase.attendance.Index()).Where(cell => cell.Item != TableReader.Absent)
            .Select(cell => cell.Index / groups).Distinct().SelectMany(activity => Enumerable.Range(activity * groups, groups)).ToArray();
        foreach (var (number, phase) in phases.Index())
        {
            foreach (var cell in searched.Where(cell => phase.attendance[cell] == TableReader.Absent))
                throw new InputException(table.Header, $"there is no column '{Prefix(number)}{CellName(spec, cell)}'", Remedy);
        }

        return phases;
    }

    /// <summary>The phase in the table's current row.</summary>
    public Phase Read()
    {
        var (first, last) = (Days(firstDay), Days(lastDay));
        if (last < first) throw table.Error(lastDay, "is before the first day", "Swap or correct them");
        var phase = new Phase(first, last, new Attendance(attendance.Length / groups, groups, (activity, group) => Theta(activity * groups + group)));
        foreach (var (dial, column) in dials)
        {
            if (!table.IsMissing(column)) phase = dial.Set(phase, Value(dial, column));
        }

        return phase;
    }

    /// <summary>What the columns of a phase begin with; phases count from 0.</summary>
    public static string Prefix(int phase) => phase == 0 ? "" : $"{phase + 1}.";

    /// <param name="cell">Activity · groups + group.</param>
    private static string CellName(ModelSpec spec, int cell) =>
        $"{spec.Population.Activities[cell / spec.Groups.Count]}:{spec.Groups.Names[cell % spec.Groups.Count]}";

    private int Days(int column) => table.Whole(column) is >= 0 and <= Study.MostDays and var days
        ? (int)days
        : throw table.Error(column, "is out of range", $"Give a whole number from 0 to {Study.MostDays}");

    private double Value(Dial dial, int column) => dial.Kind switch
    {
        DialKind.Days => Days(column),
        DialKind.Switch => table.Flag(column) ? 1 : 0,
        _ => table.Number(column) is var number && number >= dial.Least && number <= dial.Most
            ? number
            : throw table.Error(column, "is out of range", $"Give a number from {dial.Least:G6} to {dial.Most:G6}"),
    };

    private double Theta(int cell) => attendance[cell] == TableReader.Absent ? 1
        : table.Number(attendance[cell]) is >= 0 and <= 1 and var theta ? theta
        : throw table.Error(attendance[cell], "is no attendance", "Give a number from 0 to 1");
}
