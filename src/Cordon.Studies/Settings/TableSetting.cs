using Cordon.Formats.Tables;

namespace Cordon.Studies.Settings;

/// <summary>A setting that names a table: a path, or { file, columns, where, sheet, ... }.</summary>
internal static class TableSetting
{
    /// <summary>The keys that say how to read a table, for a section that has them among its own.</summary>
    public static readonly string[] Keys = ["file", "columns", "where", "sheet", "header_row"];

    public static TableSource Read(Setting setting, StudyPaths paths) =>
        setting.IsTable ? Read(setting.Section(Keys), paths) : new TableSource(paths.File(setting));

    public static TableSource Read(Section section, StudyPaths paths) => new(paths.File(section.Require("file", "\"table.csv\"")))
    {
        Columns = section["columns"]?.Entries().ToDictionary(entry => entry.Key, entry => entry.Value.Text()) ?? [],
        Where = section["where"]?.Entries().ToDictionary(entry => entry.Key, entry => Texts(entry.Value)) ?? [],
        Sheet = section["sheet"] is { } sheet ? sheet.Value is long number ? $"{number}" : sheet.Text() : null,
        HeaderRow = section["header_row"]?.Count(1, 1_000_000),
    };

    private static string[] Texts(Setting setting) =>
        setting.Value switch { List<Setting> items => [.. items.SelectMany(Texts)], long whole => [$"{whole}"], _ => [setting.Text()] };
}
