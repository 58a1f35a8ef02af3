using Cordon.Models;
using Cordon.Models.Numerics;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>An entry of [calibration.free]: a number between two bounds that one key of the study, or several, take.</summary>
internal sealed record FreeSetting(string Name, Setting Setting, IReadOnlyList<string> Keys, double Least, double Most)
{
    private static readonly string[] Sections =
        ["disease", "hospital", "mixing", "compartments", "risk", "agents", "testing", "policies", .. MeasureSections.Keys.Names];

    private static readonly KeyTable BoundKeys = new()
    {
        ["min"] = Form.Number(Bounds.Any),
        ["max"] = Form.Number(Bounds.Any),
        ["start"] = Form.Number(Bounds.Any),
        ["keys"] = Form.OneOrMany(Form.Text),
        ["per_group"] = Form.Flag,
        ["per_region"] = Form.Flag,
        ["per_people"] = Form.Number(1, 1e12),
    };

    /// <summary>Two bounds, a table of them, or the next part of a key that is written with bare dots.</summary>
    public static readonly Form Forms = Form.ListOf(Form.Number(Bounds.Any)) | BoundKeys | Form.ByName(Form.Anything);

    /// <summary>Null to start from the study's own value.</summary>
    public double? Start { get; private init; }

    public bool PerGroup { get; private init; }

    public bool PerRegion { get; private init; }

    /// <summary>If set, the number is for so many people, and is scaled to each region's.</summary>
    public double? PerPeople { get; private init; }

    /// <summary>The value at a position from 0 to 1. Positive bounds make the scale logarithmic.</summary>
    public double ValueAt(double position) =>
        Math.Clamp(Least > 0 ? Least * Math.Pow(Most / Least, position) : Functions.Lerp(Least, Most, position), Least, Most);

    public double PositionOf(double value) => Math.Clamp(value, Least, Most) is var inside && Least > 0
        ? Math.Log(inside / Least) / Math.Log(Most / Least)
        : (inside - Least) / (Most - Least);

    public static FreeSetting[] ReadAll(Setting table)
    {
        FreeSetting[] all = [.. table.Entries().SelectMany(entry => Leaves(entry.Key, entry.Value))];
        var keys = new HashSet<string>();
        foreach (var (free, key) in all.SelectMany(free => free.Keys.Select(key => (free, key))))
        {
            var path = Overrides.PathOf(key, free.Setting.At);
            if (!(path.Length > 1 && Sections.Contains(path[0])
                || path is ["adherence"] or ["calibration", "observed", _, "reporting" or "delay_days", ..]))
            {
                throw free.Setting.Error(
                    $"frees {Spelling.Quote(key)}, which no count depends on",
                    $"Name a key under {string.Join(", ", Sections)}, or a series' reporting or delay_days; or list such keys as `keys`");
            }

            if (!keys.Add(string.Join('\n', path))) throw free.Setting.Error($"frees {key}, which is free already", "Remove one");
        }

        return all.Length > 0 ? all : throw table.Error("is empty", "Give a key and its bounds, as disease.r0 = [1, 5]");
    }

    // A key may be written in quotes or with bare dots, which nest tables.
    private static IEnumerable<FreeSetting> Leaves(string name, Setting setting) =>
        setting.Value is SettingMap { Count: > 0 } entries && !entries.Keys.Any(key => key is "min" or "max" or "keys" or "start")
            ? entries.SelectMany(entry => Leaves(Overrides.Join(name, entry.Key), entry.Value))
            : [Read(name, setting)];

    private static FreeSetting Read(string name, Setting setting)
    {
        var section = setting.IsTable ? setting.Section(BoundKeys) : null;
        var (low, high) = section is not null ? (section.Require("min", "0.1"), section.Require("max", "10"))
            : setting.Value is List<Setting> and [var first, var second] ? (first, second)
            : throw setting.Error("has no bounds", "Give them as [1, 5], or as { min = 1, max = 5 }");
        var (least, most) = (low.Number(Bounds.Any), high.Number(Bounds.Any));
        if (least >= most) throw setting.Error($"has the bounds {least} and {most}, which do not rise", "Give the lower first, or fix the value");
        if (section?["keys"]?.OneOrMany() is []) throw section["keys"]!.Error("is empty", "Name some, or remove it");
        return new FreeSetting(name, setting, [.. section?["keys"]?.OneOrMany().Select(key => key.Text()) ?? [name]], least, most)
        {
            Start = section?["start"]?.Number(new Bounds(least, most)),
            PerGroup = section?["per_group"]?.Flag() ?? false,
            PerRegion = section?["per_region"]?.Flag() ?? false,
            PerPeople = section?.Number("per_people"),
        };
    }
}
