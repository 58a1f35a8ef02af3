using Cordon.Formats.Surveillance;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Studies.Binding;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>vaccines.doses: a table of the people who were vaccinated, read as one of surveillance is.</summary>
internal sealed class DosesSetting
{
    public const int EarliestDay = -Study.MostDays;

    private readonly Setting setting;
    private readonly TableSource source;
    private readonly SurveillanceRules rules;

    public DosesSetting(Setting setting, StudyPaths paths)
    {
        this.setting = setting;
        (source, var own) = ObservedTable.OfCounts("doses", ObservedTable.AsTable(setting).Section(ObservedTable.CountKeys), paths);
        rules = own with { IsWholeRecord = true };
    }

    /// <summary>A row of several days is spread evenly over them.</summary>
    /// <param name="lastDay">Rows that end after it are not read.</param>
    public IEnumerable<(int Day, Band Ages, double Doses)> Read(BindingContext context, int lastDay)
    {
        var rows = context.Cache.Get((setting.AsText(), context.Horizon, lastDay), [], () => ReadRows(context, lastDay));
        return from row in rows
               from day in Enumerable.Range(row.FirstDay, row.Days)
               select (Math.Max(day, EarliestDay), AgesOf(row), row.Count / row.Days);
    }

    private Observation[] ReadRows(BindingContext context, int lastDay)
    {
        var reader = new SurveillanceReader(source, rules with { AsOf = lastDay }, context.Horizon);
        var rows = reader.Read();
        foreach (var note in reader.Notes) context.Log.Note(note);
        foreach (var warning in reader.Warnings) context.Log.Warn(warning);
        return rows;
    }

    private Band AgesOf(Observation row) => row.Ages ?? (row.Class == Observation.Everyone ? Band.All : throw new InputException(
        new Location(source.Path, row.Line),
        $"these doses are for the group {Spelling.Quote(row.Class)}, and vaccines go by age",
        "Map a column of age classes as columns.age, or give totals"));
}
