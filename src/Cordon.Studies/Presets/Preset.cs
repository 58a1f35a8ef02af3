using Cordon.Models;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Presets;

/// <summary>A known disease, as study text with a source beside each value. The files lie beside this one.</summary>
internal sealed class Preset
{
    public const string Default = "covid-2020";

    private const string Prefix = "preset ";

    private static readonly Lazy<Preset>[] Known = [.. Names.Select(name => new Lazy<Preset>(() => new Preset(name)))];

    private readonly Setting tree;

    private Preset(string name)
    {
        Name = name;
        Text = Embedded($"{name}.toml");
        RangesText = Embedded($"{name}.ranges.toml");
        tree = new TomlText(Source, hasLines: true).Parse(Text);
    }

    public static IReadOnlyList<string> Names => [Default, "covid-delta", "covid-omicron", "influenza-2009", "measles"];

    public static IEnumerable<Preset> All => Known.Select(preset => preset.Value);

    public string Name { get; }

    public string Text { get; }

    /// <summary>The [uncertainty] that a study gets by having that section.</summary>
    public string RangesText { get; }

    /// <summary>The entries of that section.</summary>
    public Setting Ranges => new TomlText(RangesSource, hasLines: true).Parse(RangesText).Entries()["uncertainty"];

    /// <summary>What its settings give as their place.</summary>
    public string Source => Prefix + Name;

    /// <summary>The first line of its text.</summary>
    public string Summary => Text[..Text.IndexOf('\n')].TrimStart('#', ' ');

    /// <summary>Its sections, as a tree that the caller may change.</summary>
    public Setting Settings => tree.Copy();

    private string RangesSource => $"ranges of {Source}";

    public static Preset Named(Setting name) => Known[name.Pick(Names, "preset")].Value;

    public static Preset Named(string name, Location at) => Named(new Setting("the argument", at, name));

    /// <summary>Whether a setting's value is a preset's, and not the study's own.</summary>
    public static bool Gave(Setting setting) => setting.At.Source.StartsWith(Prefix, StringComparison.Ordinal)
        && Names.Contains(setting.At.Source[Prefix.Length..]);

    /// <summary>Its own value for a key, whatever the study does with it.</summary>
    public Setting? Find(string key) => Overrides.Find(tree, key);

    /// <summary>The lines of the text that a place names; null if that is not its own.</summary>
    public string[]? LinesOf(string source) => (source == Source ? Text : source == RangesSource ? RangesText : null)?.Split('\n');

    private static string Embedded(string file)
    {
        using var reader = new StreamReader(typeof(Preset).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }
}
