using Cordon.Models.Diseases;

namespace Cordon.Studies.Settings;

/// <summary>Days as { mean, sd }, or as one number that does not vary.</summary>
internal static class DurationSetting
{
    private const double Longest = 365;

    public static readonly KeyTable Keys = new() { ["mean"] = Form.Number(0, Longest), ["sd"] = Form.Number(0, Longest) };

    public static readonly Form Forms = Form.Number(0, Longest) | Keys;

    /// <param name="usual">Serves for what a table leaves out.</param>
    public static Duration Read(Setting setting, Duration usual = default, double least = 0)
    {
        var (mean, sd) = MeanAndSd(setting, usual, least);
        return mean > 0 || sd == 0 ? new Duration(mean, sd) : throw setting.Error("varies about a mean of 0", "Give it a mean above 0");
    }

    /// <summary>The same for a key that may be left out.</summary>
    public static Duration Read(Section section, string key, Duration usual) => Read(section.OrDefault(key, usual.Mean), usual);

    public static (double Mean, double Sd) MeanAndSd(Setting setting, Duration usual = default, double least = 0)
    {
        if (!setting.IsTable) return (setting.Number(new Bounds(least, Longest)), 0);
        var section = setting.Section(Keys);
        return (section.OrDefault("mean", usual.Mean).Number(new Bounds(least, Longest)), section.Number("sd", usual.Sd));
    }
}
