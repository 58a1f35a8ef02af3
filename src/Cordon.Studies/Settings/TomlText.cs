using Cordon.Formats.Files;
using Cordon.Models;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Cordon.Studies.Settings;

/// <summary>Turns TOML into a tree of settings that keep their lines.</summary>
internal sealed class TomlText(string source, bool hasLines)
{
    private const int LongestText = 1 << 22;

    public Setting Parse(string text)
    {
        if (text.Length > LongestText || text.Contains('\0'))
            throw new InputException(new Location(source), "this is not a study: it is binary, or far too long", "Name a .toml file");

        text = Accents.Join(text).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        // Tomlyn's own check for repeated keys mixes up the tables of a list, and so refuses valid files. Add makes that check.
        var document = SyntaxParser.Parse(text, source, validate: false);
        // Text that was copied from a web page has no-break spaces, and a word processor curls its quotes.
        if (document.HasErrors && text.Replace('\u00A0', ' ').Replace('“', '"').Replace('”', '"') is var plain && plain != text)
            document = SyntaxParser.Parse(plain, source, validate: false);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            var backslashes = error.Message.Contains("escape", StringComparison.OrdinalIgnoreCase)
                || error.Message.Contains("hex", StringComparison.Ordinal);
            throw new InputException(
                At(error.Span),
                $"this is not valid TOML: {error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}",
                backslashes ? "Write a path with / or in 'single quotes'" : "Mend that line; text needs quotes, and decimals a point");
        }

        var root = new Setting("", new Location(source), new SettingMap());
        foreach (var pair in document.KeyValues) Add(root, pair);
        foreach (var header in document.Tables)
        {
            var (path, at) = (PartsOf(header.Name!), At(header.Name!.Span));
            var table = header is TableArraySyntax ? Append(Descend(root, path[..^1], at), path[^1], at) : Descend(root, path, at);
            foreach (var pair in header.Items) Add(table, pair);
        }

        return root;
    }

    private void Add(Setting table, KeyValueSyntax pair)
    {
        var (path, at) = (PartsOf(pair.Key!), At(pair.Key!.Span));
        var parent = Descend(table, path[..^1], at);
        if (!parent.Entries().TryAdd(path[^1], Convert(parent.KeyOf(path[^1]), at, pair.Value!)))
            throw new InputException(at, $"{parent.KeyOf(path[^1])} is given twice", "Remove one");
    }

    private Setting Convert(string key, Location at, ValueSyntax value)
    {
        if (value is InlineTableSyntax inline)
        {
            var table = new Setting(key, at, new SettingMap());
            foreach (var item in inline.Items) Add(table, item.KeyValue!);
            return table;
        }

        return new Setting(key, at, value switch
        {
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax real => real.Value,
            BooleanValueSyntax flag => flag.Value,
            StringValueSyntax text => Readable(text),
            DateTimeValueSyntax { Value.Kind: TomlDateTimeKind.LocalDate } date => DateOnly.FromDateTime(date.Value.DateTime.DateTime),
            DateTimeValueSyntax moment => moment.Token?.Text ?? "",
            ArraySyntax array => array.Items.Select(item => Convert(key, At(item.Value!.Span), item.Value)).ToList(),
            _ => (object)value.ToString(),
        });
    }

    // In a header, the name of a list of tables stands for its latest table.
    private static Setting Descend(Setting table, string[] path, Location at)
    {
        foreach (var key in path)
        {
            var entries = table.Entries();
            entries.TryAdd(key, new Setting(table.KeyOf(key), at, new SettingMap()));
            table = entries[key].Value is List<Setting> and [.., var latest] ? latest : entries[key];
        }

        return table;
    }

    private static Setting Append(Setting parent, string key, Location at)
    {
        parent.Entries().TryAdd(key, new Setting(parent.KeyOf(key), at, new List<Setting>()));
        var table = new Setting(parent.KeyOf(key), at, new SettingMap());
        ((List<Setting>)parent.Entries()[key].Items()).Add(table);
        return table;
    }

    private string[] PartsOf(KeySyntax key) =>
        [
            .. key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key)
            .Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : Readable((StringValueSyntax)part!)),
        ];

    // A comment may be in any code page.
    private string Readable(StringValueSyntax text) => text.Value?.Contains(DecodedText.Unreadable) == true
        ? throw new InputException(At(text.Span), "this text is in an encoding that cannot be told from its bytes", "Save the file as UTF-8")
        : text.Value ?? "";

    private Location At(SourceSpan span) => new(source, hasLines ? span.Start.Line + 1 : 0);
}
