namespace Cordon.Studies.Settings;

/// <summary>Puts the study's region in the place of {region}, in every text, so that one study describes many regions.</summary>
internal static class RegionNames
{
    private const string Placeholder = "{region}";

    public static void Fill(Setting root)
    {
        if (root.Entries().GetValueOrDefault("calibration")?.Value is not SettingMap calibration) return;
        var own = calibration.GetValueOrDefault("region")
            ?? (calibration.GetValueOrDefault("regions")?.OneOrMany() is [var first, ..] ? first : null);
        if (own is not null) Fill(root, NameOf(own));
    }

    /// <summary>Regions often go by a number.</summary>
    public static string NameOf(Setting setting) => setting.Value is long number ? $"{number}" : setting.Text();

    private static Setting Fill(Setting setting, string region)
    {
        for (var i = 0; setting.Value is List<Setting> items && i < items.Count; i++) items[i] = Fill(items[i], region);
        for (var i = 0; setting.Value is SettingMap entries && i < entries.Count; i++) entries.SetAt(i, Fill(entries.GetAt(i).Value, region));
        return setting.Value is string text && text.Contains(Placeholder) ? setting with { Value = text.Replace(Placeholder, region) } : setting;
    }
}
