using System.Globalization;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Studies.Binding;
using Cordon.Studies.Presets;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A setting that is one number, or a table from a lower age bound to a number.</summary>
internal sealed class ByAge(Setting setting, Bounds bounds)
{
    private readonly AgeTable table = setting.IsTable ? Read(setting, bounds) : AgeTable.Constant(setting.Number(bounds));

    public bool GoesByAge => setting.IsTable;

    public Setting Setting => setting;

    /// <summary>As written.</summary>
    public AgeTable Table => table;

    /// <summary>The same, with its first value also for any younger ages.</summary>
    public AgeTable FromBirth => AgeTable.Of(table.Rows.Select((row, i) => (i == 0 ? 0 : row.From, row.Value)));

    /// <summary>The table, once it is known to have a value for everyone.</summary>
    public AgeTable Bind(Population population)
    {
        setting.Blame(() => table.ValueByPerson(population));
        return table;
    }

    /// <summary>The same, checked once for all siblings whose tables begin at the same age. A preset's also serves without ages.</summary>
    public AgeTable Bind(BindingContext context)
    {
        if (table.Rows is [(0, _)]) return table;
        if (Preset.Gave(setting) && !HasAges(context))
        {
            context.Cache.CheckOnce("preset without ages", () => context.Log.Warn(
                "Not everyone has an age, so the preset's values by age are averaged over the ages of a Swiss canton. "
                + "Give your own if that misleads."));
            return AgeTable.Constant(MeanOverUsualAges(table));
        }

        context.Cache.CheckOnce($"ages from {table.Rows[0].From}", () => Bind(context.Population));
        return table;
    }

    public static bool HasAges(BindingContext context) => context.Cache.Get("everyone has an age", [], () => HasAges(context.Population));

    /// <summary>For a population whose ages are unknown.</summary>
    public static double MeanOverUsualAges(AgeTable table) => DemoRegion.AgeShares
        .Select((share, decade) => share * Enumerable.Range(10 * decade, 10).Average(age => table.At(age))).Sum() / DemoRegion.AgeShares.Sum();

    private static bool HasAges(Population population) =>
        population.Persons.Find(Population.AgeName) is { } ages && Enumerable.Range(0, population.Count).All(person => ages.Number(person) >= 0);

    private static AgeTable Read(Setting setting, Bounds bounds)
    {
        var rows = new Dictionary<int, double>();
        foreach (var (key, entry) in setting.Entries())
        {
            if (!int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var age) || !rows.TryAdd(age, entry.Number(bounds)))
            {
                throw entry.Error(
                    $"has the key {Spelling.Quote(key)}, which is no new age", "Give each band's lowest age, as { 0 = 0.001, 65 = 0.05 }");
            }
        }

        return rows.Count > 0
            ? AgeTable.Of(rows.Select(row => (row.Key, row.Value)))
            : throw setting.Error("is empty", "Give a value from age 0");
    }
}
