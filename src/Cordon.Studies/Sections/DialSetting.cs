using Cordon.Models.Policies;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>A <see cref="Dial"/> as a study writes it.</summary>
internal static class DialSetting
{
    private const int MostLevels = 1000;

    /// <summary>The dials as keys of a phase.</summary>
    public static readonly KeyTable Keys = KeysWith(form => form);

    /// <summary>The dials as keys of a search, which lists the values to choose from.</summary>
    public static readonly KeyTable LeverKeys = KeysWith(Form.OneOrMany);

    public static double Value(Dial dial, Setting setting) => dial.Kind switch
    {
        DialKind.Days => setting.Count(0, Study.MostDays),
        DialKind.Switch => setting.Flag() ? 1 : 0,
        _ => setting.Number(new Bounds(dial.Least, dial.Most)),
    };

    /// <summary>The values that a search may choose from. For a switch, true means both and false none. A limit may also be lifted.</summary>
    public static double[] Levels(Dial dial, Setting list)
    {
        if (dial.Kind == DialKind.Switch && list.Value is bool isLever) return isLever ? [1, 0] : [];
        return list.OneOrMany() is { Count: > 0 and <= MostLevels } levels
            ? [.. levels.Select(level => Value(dial, level)), .. dial.LessIsStricter ? [dial.Off!.Value] : Array.Empty<double>()]
            : throw list.Error($"has {list.Items().Count} values", $"Give 1 to {MostLevels} to choose from");
    }

    /// <summary>A value as TOML, which is also how a table's cell holds a switch.</summary>
    public static string Text(Dial dial, double value) => dial.Kind != DialKind.Switch ? $"{value}" : value != 0 ? "true" : "false";

    private static KeyTable KeysWith(Func<Form, Form> written)
    {
        var keys = new KeyTable();
        foreach (var dial in Dial.All) keys[dial.Key] = written(FormOf(dial));
        return keys;
    }

    private static Form FormOf(Dial dial) => dial.Kind switch
    {
        DialKind.Days => Form.Whole(0, Study.MostDays),
        DialKind.Switch => Form.Flag,
        _ => Form.Number(dial.Least, dial.Most),
    };
}
