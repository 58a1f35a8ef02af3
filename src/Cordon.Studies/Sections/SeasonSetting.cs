using System.Globalization;
using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Sections;

/// <summary>disease.season: a yearly cosine on transmission.</summary>
internal static class SeasonSetting
{
    public static readonly KeyTable Keys = new()
    {
        Required = ["amplitude", "peak"],
        ["amplitude"] = Form.Share,
        ["peak"] = Form.Number(0, 366) | Form.Text,
    };

    public static Season Read(Setting setting, Horizon horizon)
    {
        var section = setting.Section(Keys);
        var amplitude = section.Require("amplitude", "0.2").Number(Bounds.Share);
        if (horizon.Start is not { } start)
            throw setting.Error("needs dates, and the study has no start_date", "Add start_date at the top, as start_date = 2020-02-24");
        return new Season(amplitude, PeakOf(section.Require("peak", "\"01-15\""), start.Year).DayNumber - start.DayNumber);
    }

    // A date of any year, a month and day, or the day of the year from 1.
    private static DateOnly PeakOf(Setting peak, int year)
    {
        if (peak.Value is long or double) return new DateOnly(year, 1, 1).AddDays((int)Math.Round(peak.Number(new Bounds(0, 366))) - 1);
        if (peak.Value is DateOnly date) return date;
        var text = peak.Value as string ?? "";
        return DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out date) ? date
            : DateOnly.TryParseExact($"2000-{text}", "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out date) ? date.AddYears(year - 2000)
            : throw peak.Error("is no day of the year", "Give a month and day as \"01-15\", a date, or a number from 1 to 366");
    }
}
