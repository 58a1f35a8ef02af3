using System.Text;
using Cordon.Formats.Files;
using Cordon.Formats.Tables;
using Cordon.Models;

namespace Cordon.Studies.Settings;

/// <summary>A setting that names a table: a path, or { file, columns, where, sheet, ... }.</summary>
internal static class TableSetting
{
    /// <summary>The values that a row is kept for.</summary>
    private static readonly Form Kept = Form.OneOrMany(Form.Name | Form.Flag);

    public static readonly KeyTable Keys = new()
    {
        ["file"] = Form.Text,
        ["columns"] = Form.ByName(Form.Name),
        ["where"] = Form.ByName(Kept),
        ["sheet"] = Form.Name,
        ["header_row"] = Form.Whole(1, 1_000_000),
        ["decimal"] = Form.OneOf(".", ","),
        ["date_order"] = Form.Choice<DateOrder>(),
        ["encoding"] = Form.Name,
        ["separator"] = Form.Text,
    };

    public static readonly Form Forms = Form.Text | Keys;

    public static TableSource Read(Setting setting, StudyPaths paths) =>
        setting.IsTable ? Read(setting.Section(Keys), paths) : new TableSource(paths.File(setting));

    public static TableSource Read(Section section, StudyPaths paths) => new(paths.File(section.Require("file", "\"table.csv\"")))
    {
        Columns = section["columns"]?.Entries().ToDictionary(entry => entry.Key, entry => entry.Value.Value is "" ? "" : Name(entry.Value)) ?? [],
        Where = section["where"]?.Entries().ToDictionary(entry => entry.Key, entry => Texts(entry.Value)) ?? [],
        Sheet = section["sheet"] is { } sheet ? Name(sheet) : null,
        HeaderRow = section.Count("header_row"),
        DecimalMark = section["decimal"] is { } mark ? Mark(mark, ".,", "\".\" or \",\"") : null,
        DateOrder = section["date_order"]?.Choice<DateOrder>(),
        Encoding = section["encoding"] is { } encoding ? EncodingOf(encoding) : null,
        Separator = section["separator"] is { } separator ? Mark(separator, ",;\t|: ", "\",\", \";\", \"\\t\", \"|\", \":\" or \" \"") : null,
    };

    // Sheets and columns are often named after a year.
    private static string Name(Setting setting) => setting.Value is long whole ? $"{whole}" : setting.Text();

    private static string[] Texts(Setting setting) => setting.Value switch
    {
        List<Setting> items => [.. items.SelectMany(Texts)],
        bool flag => [flag ? "true" : "false"],
        "" => [""],
        _ => [Name(setting)],
    };

    private static char Mark(Setting setting, string allowed, string choices) =>
        (setting.Text() is "tab" or @"\t" ? "\t" : setting.Text()) is [var mark] && allowed.Contains(mark)
            ? mark
            : throw setting.Error($"is {Spelling.Quote(setting.Text())}", $"Give {choices}");

    private static Encoding EncodingOf(Setting setting) => DecodedText.Named(Name(setting))
        ?? throw setting.Error($"names an unknown encoding, {Spelling.Quote(Name(setting))}", "Give one such as \"windows-1250\" or \"gbk\"");
}
