using Cordon.Formats.Tables;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A phase's attendance_series: attendance day by day, from the columns of a table such as a mobility report.</summary>
internal sealed class AttendanceSeries
{
    // A table that ends so shortly before its as_of is only late, and its last value holds.
    private const int LongestDelay = 7;

    public static readonly KeyTable Keys = new(TableSetting.Keys)
    {
        Required = ["file", "activities"],
        ["activities"] = Form.ByActivityAndGroup(Form.Text),
        ["unit"] = Form.Choice<Unit>(),
        ["smooth_days"] = Form.Whole(1, 99),
        ["as_of"] = Form.Day,
    };

    private readonly Setting table;
    private readonly Horizon horizon;
    private readonly TableSource source;
    private readonly ByActivityAndGroup<string?> columns;
    private readonly Unit unit;
    private readonly int smoothDays;
    private readonly int? asOf;

    public AttendanceSeries(Setting table, Horizon horizon, StudyPaths paths)
    {
        var section = table.Section(Keys);
        (this.table, this.horizon, source) = (table, horizon, TableSetting.Read(section, paths));
        columns = new(section.Require("activities", "{ work = \"workplaces\" }"), column => column.Text(), null);
        unit = section.Choice("unit", Unit.Share);
        asOf = section["as_of"]?.Day(horizon);
        smoothDays = section.Count("smooth_days", 1);
        if (smoothDays % 2 == 0) throw section["smooth_days"]!.Error("is even, so no day is its middle", "Give an odd number, such as 7");
    }

    private enum Unit { Share, Percent, PercentChange }

    /// <summary>One phase for each simulated day of this one, with its attendance multiplied by the day's value.</summary>
    public Phase[] Apply(Phase phase, BindingContext context)
    {
        var (population, groups) = (context.Population, context.Groups);
        var names = columns.Bind(population, groups);
        var days = Enumerable.Range(phase.FirstDay, Math.Max(0, Math.Min(phase.LastDay + 1, horizon.Days) - phase.FirstDay)).ToArray();
        var series = context.Cache.Get($"attendance {horizon.Start} {phase.FirstDay} {days.Length} {table.AsText()}", ["groups"], () => DatedColumns
            .Read(source, [.. names.OfType<string>().Distinct()], horizon, Share)
            .ToDictionary(column => column.Key, column => Cover(column.Key, Known(column.Value), days, context.Log)));
        return
        [
            .. days.Select((day, offset) => phase with
            {
                FirstDay = day,
                LastDay = day,
                Whole = phase,
                Attendance = new Attendance(population.Activities.Count, groups.Count, (activity, group) =>
                    phase.Attendance[activity, group] * (names[activity * groups.Count + group] is { } name ? series[name][offset] : 1)),
            }),
        ];
    }

    private double Share(TableReader rows, int column)
    {
        var value = rows.Number(column);
        var share = unit switch { Unit.Share => value, Unit.Percent => value / 100, _ => 1 + value / 100 };
        return share >= 0 && (share <= 1 || unit != Unit.Share)
            ? share
            : throw rows.Error(column, "is no attendance", $"Correct it, or set {table.KeyOf("unit")} to percent or percent_change");
    }

    private SortedList<int, double> Known(SortedList<int, double> all)
    {
        if (asOf is not { } lastDay) return all;
        var known = new SortedList<int, double>(all.Where(row => row.Key <= lastDay).ToDictionary());
        if (known.Count > 0 && lastDay - known.Keys[^1] <= LongestDelay) known[lastDay] = known.Values[^1];
        return known;
    }

    private double[] Cover(string name, SortedList<int, double> known, int[] days, IStudyLog log)
    {
        if (days.Length == 0) return [];
        if (known.Count == 0 || known.Keys[0] > days[0] || known.Keys[^1] < days[^1])
        {
            var has = known.Count == 0 ? "no values" : $"values from {Show(known.Keys[0])} to {Show(known.Keys[^1])}";
            throw table.Error(
                $"needs column '{name}' from {Show(days[0])} to {Show(days[^1])}, and it has {has}", "Shorten the phase, or check `where`");
        }

        var shares = Array.ConvertAll(days, day => Enumerable.Range(day - smoothDays / 2, smoothDays)
            .Where(near => near >= known.Keys[0] && near <= known.Keys[^1]).Average(near => Interpolate(known, near)));
        if (days.Count(day => !known.ContainsKey(day)) is > 0 and var gaps)
            log.Note($"{source.Path}: '{name}' has no value on {gaps} of {days.Length} days; they are filled in along straight lines.");
        if (shares.Count(share => share > 1) is > 0 and var above)
            log.Note($"{source.Path}: '{name}' is above the usual attendance on {above} of {days.Length} days; they count as unrestricted.");
        return Array.ConvertAll(shares, share => Math.Min(1, share));
    }

    private static double Interpolate(SortedList<int, double> known, int day)
    {
        if (known.TryGetValue(day, out var value)) return value;
        var next = known.Keys.Count(other => other < day);
        return Functions.Lerp(
            known.Values[next - 1], known.Values[next], (double)(day - known.Keys[next - 1]) / (known.Keys[next] - known.Keys[next - 1]));
    }

    private string Show(int day) => horizon.DateOf(day) is { } date ? $"{date:O}" : $"day {day}";
}
