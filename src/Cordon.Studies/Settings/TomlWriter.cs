namespace Cordon.Studies.Settings;

/// <summary>Writes a tree of settings as TOML. Entries keep their order, since of two for one group the later holds.</summary>
/// <param name="spell">What to write for a text, such as a path from another folder.</param>
internal sealed class TomlWriter(TextWriter writer, Func<Setting, string> spell)
{
    /// <summary>The comment to write after an entry; null for none.</summary>
    public Func<Setting, string?>? Comment { get; init; }

    public void Write(Setting root) => WriteTable(root, "");

    private void WriteTable(Setting table, string path)
    {
        var entries = table.Entries().ToLookup(entry => IsListOfTables(entry.Value) || path.Length == 0 && entry.Value.IsTable);
        foreach (var (key, entry) in entries[false])
            writer.WriteLine($"{Key(key)} = {Value(entry)}{(Comment?.Invoke(entry) is { } comment ? $"   # {comment}" : "")}");
        foreach (var (key, entry) in entries[true])
        {
            foreach (var item in entry.OneOrMany())
            {
                writer.WriteLine(entry.IsTable ? $"\n[{path}{Key(key)}]" : $"\n[[{path}{Key(key)}]]");
                WriteTable(item, $"{path}{Key(key)}.");
            }
        }
    }

    private static bool IsListOfTables(Setting setting) => setting.Value is List<Setting> { Count: > 0 } items && items.All(item => item.IsTable);

    private string Value(Setting setting) => setting.Value switch
    {
        string => Quote(spell(setting)),
        bool flag => flag ? "true" : "false",
        DateOnly date => $"{date:O}",
        double real when !double.IsFinite(real) => double.IsNaN(real) ? "nan" : real > 0 ? "inf" : "-inf",
        double real => $"{real}" is var text && text.AsSpan().ContainsAny(".E") ? text : $"{text}.0",
        List<Setting> items => $"[{string.Join(", ", items.Select(Value))}]",
        SettingMap entries => $"{{ {string.Join(", ", entries.Select(entry => $"{Key(entry.Key)} = {Value(entry.Value)}"))} }}",
        var whole => $"{whole}",
    };

    private static string Key(string name) => name.Length > 0 && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? name : Quote(name);

    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";
}
