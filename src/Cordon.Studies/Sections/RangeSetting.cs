using Cordon.Models;
using Cordon.Models.Numerics;
using Cordon.Studies.Settings;
using MathNet.Numerics.Distributions;

namespace Cordon.Studies.Sections;

/// <summary>An entry of [uncertainty]: the 95 % range of a number, or of a factor on all the numbers under a key.</summary>
internal sealed class RangeSetting : UncertainInput
{
    public const string Factor = "times";

    // In standard deviations. No value is drawn from further out.
    private const double Farthest = 3;

    // Groups sum their contacts anew for each adherence, so its range is cut into so many steps.
    private const int StepsOfAdherence = 8;

    private static readonly double AtEnd = Normal.InvCDF(0, 1, High);

    private static readonly KeyTable Keys = new() { [Factor] = Form.ListOf(Form.Number(Bounds.Any)) };

    /// <summary>A range, a factor's range, or the next part of a key that is written with bare dots.</summary>
    public static readonly Form Forms = Form.ListOf(Form.Number(Bounds.Any) | Form.Date) | Keys | Form.ByName(Form.Anything);

    private readonly Setting written;
    private readonly Setting? scaled;
    private readonly double low, high, least, most;
    private readonly bool isWhole;

    /// <param name="study">Is tried with the ends of the range, so that one that the key cannot take is refused.</param>
    public RangeSetting(string key, Setting setting, Study study)
        : base(key)
    {
        written = setting;
        var range = setting.IsTable ? setting.Section(Keys).Require(Factor, "[0.7, 1.4]") : setting;
        if (range.Value is not List<Setting> { Count: 2 } ends)
            throw range.Error("is no range", "Give the two ends of a 95 % range, as [2.2, 3.4]; or of a factor, as { times = [0.7, 1.4] }");
        (low, high) = (NumberOf(ends[0], study), NumberOf(ends[1], study));
        if (low >= high) throw range.Error($"has the ends {low} and {high}, which do not rise", "Give the lower first, or fix the value");
        scaled = !setting.IsTable ? null : study.Find(key) ?? throw setting.Error($"is a factor on {key}, which has no value", "Give it one");
        if (!setting.IsTable && study.Find(key) is { IsTable: true })
            throw setting.Error($"is a range, and {key} is a table", "Name one of its entries, or scale them all with { times = [0.7, 1.4] }");
        foreach (var end in (double[])[low, high])
        {
            if (RefusalOf(study, end) is { } refusal)
                throw setting.Error($"is a range that the study cannot take: {refusal.Problem}", refusal.Remedy);
        }
        isWhole = double.IsInteger(low) && double.IsInteger(high) && RefusalOf(study, low + 0.5) is not null;

        // A tail that the key cannot take is held at the end of the range.
        least = RefusalOf(study, Unbounded(-Farthest)) is null ? Unbounded(-Farthest) : low;
        most = RefusalOf(study, Unbounded(Farthest)) is null ? Unbounded(Farthest) : high;
    }

    public bool IsFactor => scaled is not null;

    public override double ValueAt(double position, DrawUse use)
    {
        var value = Unbounded(Normal.InvCDF(0, 1, position));
        var step = (high - low) / StepsOfAdherence;
        if (Key == "adherence") value = low + step * Math.Round((value - low) / step);
        return double.Parse(Math.Clamp(value, least, most).ToString("G6"));
    }

    public override Setting SettingOf(double value) => scaled is null ? written with { Value = value } : Times(scaled, value);

    // Log-normal for a range above 0, and else normal.
    private double Unbounded(double deviations)
    {
        var share = (1 + deviations / AtEnd) / 2;
        var value = low > 0 ? low * Math.Pow(high / low, share) : Functions.Lerp(low, high, share);
        return isWhole ? Math.Round(value) : value;
    }

    private static double NumberOf(Setting end, Study study) =>
        end.Value is DateOnly ? end.Day(study.Horizon, DosesSetting.EarliestDay) : end.Number(Bounds.Any);

    private InputException? RefusalOf(Study study, double value)
    {
        try
        {
            study.Drawn([(Key, SettingOf(value))]);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }

    private Setting Times(Setting setting, double factor)
    {
        if (setting.Value is long or double) return written with { Value = factor * setting.Number(Bounds.Any) };
        if (!setting.IsTable) throw written.Error($"is a factor on {setting.Key}, which is no number", "Name a number, or a table of them");
        var entries = new SettingMap();
        foreach (var (name, entry) in setting.Entries()) entries[name] = Times(entry, factor);
        return written with { Value = entries };
    }
}
