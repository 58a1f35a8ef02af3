namespace Cordon.Studies.Settings;

/// <summary>One key of a table. Tables that have a key in common hold this one object, and the manual describes it once.</summary>
internal sealed class DeclaredKey(string name, Form form)
{
    public string Name => name;

    public Form Form => form;
}

/// <summary>The keys that a table may hold. The reader, the JSON Schema and the test of the manual all go by this declaration.</summary>
internal sealed class KeyTable
{
    private readonly OrderedDictionary<string, DeclaredKey> keys = [];

    /// <param name="shared">Tables whose keys this one has too.</param>
    public KeyTable(params KeyTable[] shared)
    {
        foreach (var key in shared.SelectMany(table => table.Declared)) keys.TryAdd(key.Name, key);
    }

    public IEnumerable<DeclaredKey> Declared => keys.Values;

    public IReadOnlyList<string> Names => keys.Keys;

    /// <summary>The keys that no such table may lack, whatever else the study says.</summary>
    public IReadOnlyList<string> Required { get; init; } = [];

    /// <summary>Whether it also takes whole keys in quotes, as "disease.r0".</summary>
    public bool TakesWholeKeys { get; init; }

    /// <summary>Whether each of its keys may also be `false`.</summary>
    public bool MayBeOff { get; private init; }

    public Form this[string name]
    {
        get => keys[name].Form;
        set => keys[name] = new DeclaredKey(name, value);
    }

    /// <summary>Keys that all have one form.</summary>
    public static KeyTable Of(IEnumerable<string> names, Form form) => Of(names, _ => form);

    public static KeyTable Of(IEnumerable<string> names, Func<string, Form> formOf)
    {
        var table = new KeyTable();
        foreach (var name in names) table[name] = formOf(name);
        return table;
    }

    public bool Has(string name) => keys.ContainsKey(name);

    /// <summary>The same keys, for a table in which `false` drops what a preset gives.</summary>
    public KeyTable OrOff() => new(this) { Required = Required, MayBeOff = true };
}
