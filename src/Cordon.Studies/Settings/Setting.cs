using System.Globalization;
using System.Text.Json.Nodes;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Studies.Settings;

/// <summary>One value of a study, which knows its key and where it was written.</summary>
/// <param name="Key">The whole key, as disease.r0.</param>
/// <param name="Value">A long, double, bool, string or date; a list of settings; or a <see cref="SettingMap"/>.</param>
internal sealed record Setting(string Key, Location At, object Value)
{
    public bool IsTable => Value is SettingMap;

    public double Number(Bounds bounds)
    {
        var number = Value switch { long whole => whole, double real => real, _ => throw Mistyped($"a number {bounds}") };
        return bounds.Contain(number) ? number : throw Error($"is {Shown}, which is out of range", $"Give a number {bounds}");
    }

    public long Whole(long least, long most)
    {
        var wanted = $"a whole number from {least} to {most}";
        var number = Value switch
        {
            long whole => whole,
            double real when double.IsInteger(real) => long.CreateSaturating(real),
            _ => throw Mistyped(wanted),
        };
        return number >= least && number <= most ? number : throw Error($"is {Shown}, which is out of range", $"Give {wanted}");
    }

    public int Count(int least, int most) => (int)Whole(least, most);

    public bool Flag() => Value as bool? ?? throw Mistyped("true or false");

    public string Text() => Value is string { Length: > 0 } text ? text : throw Mistyped("text in quotes");

    /// <summary>One of an enum's names, written in lower case with underscores.</summary>
    public T Choice<T>()
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>();
        return choices[Pick([.. choices.Select(choice => Word(choice))], "choice")];
    }

    /// <summary>The position of this text among the known names.</summary>
    public int Pick(IReadOnlyList<string> names, string noun) => Locate(Text(), names, noun);

    /// <summary>The position of a name that stands in this setting, as its key or its value.</summary>
    public int Locate(string name, IReadOnlyList<string> names, string noun)
    {
        for (var i = 0; i < names.Count; i++)
        {
            if (names[i] == name) return i;
        }

        throw Error($"names an unknown {noun}, {Spelling.Quote(name)}", Spelling.Suggest(name, names));
    }

    public DateOnly Date() => TryDate() ?? throw Mistyped("a date, as 2020-03-16");

    /// <summary>A day's number, given as such or as a date.</summary>
    /// <param name="earliest">Negative for what may happen before the study begins.</param>
    public int Day(Horizon horizon, int earliest = 0)
    {
        const int Latest = 100_000;
        if (TryDate() is not { } date)
            return Value is string ? throw Mistyped("a day's number, or a date as 2020-03-16") : Count(earliest, Latest);
        if (horizon.Start is not { } start)
            throw Error("is a date, but the study has no start_date", "Add start_date at the top, or give a day's number");
        if (date.DayNumber - start.DayNumber < earliest)
            throw Error($"is {date:O}, {(earliest < 0 ? "too long " : "")}before start_date {start:O}", "Give a later date");
        return Math.Min(Latest, date.DayNumber - start.DayNumber);
    }

    public IReadOnlyList<Setting> Items() => Value as List<Setting> ?? throw Mistyped("a list, as [a, b]");

    /// <summary>A list's items, or this one value.</summary>
    public IReadOnlyList<Setting> OneOrMany() => Value as List<Setting> ?? [this];

    /// <summary>The tables of a [[list]].</summary>
    public IReadOnlyList<Setting> Tables() =>
        IsTable ? throw Error("is one table, and should be a list of them", $"Write [[{Key}]] with double brackets") : Items();

    /// <summary>A table whose keys are the user's own names.</summary>
    public SettingMap Entries() => Value as SettingMap ?? throw Mistyped("a table, as { name = value }");

    /// <summary>A table that may hold these keys and no others.</summary>
    public Section Section(KeyTable keys) => new(this, keys);

    /// <summary>Refuses a table that has any key but these.</summary>
    public void RequireNames(IReadOnlyList<string> names)
    {
        foreach (var (name, entry) in Entries())
        {
            if (!names.Contains(name)) throw new InputException(entry.At, $"unknown key {Spelling.Quote(entry.Key)}", Spelling.Suggest(name, names));
        }
    }

    /// <summary>An error whose <paramref name="problem"/> goes on from this setting's key.</summary>
    public InputException Error(string problem, string remedy) => new(At, $"{Key} {problem}", remedy);

    /// <summary>Runs model code, and pins its complaints on this setting.</summary>
    public T Blame<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (error.At is null)
        {
            throw new InputException(At, $"{Key}: {error.Problem}", error.Remedy);
        }
    }

    /// <summary>A copy whose tables can be changed without changing these.</summary>
    public Setting Copy()
    {
        if (Value is List<Setting> items) return this with { Value = items.ConvertAll(item => item.Copy()) };
        if (Value is not SettingMap entries) return this;
        var copies = new SettingMap();
        foreach (var (name, entry) in entries) copies.Add(name, entry.Copy());
        return this with { Value = copies };
    }

    public string KeyOf(string child) => Key.Length == 0 ? child : $"{Key}.{child}";

    public JsonNode ToJson() => Value switch
    {
        long whole => whole,
        double real when double.IsFinite(real) => real,
        bool flag => flag,
        List<Setting> items => new JsonArray([.. items.Select(item => item.ToJson())]),
        SettingMap map => new JsonObject(map.OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value.ToJson()))),
        DateOnly date => date.ToString("O"),
        _ => $"{Value}",
    };

    /// <summary>The value for a table's cell: text as it is, and anything else as JSON.</summary>
    public string AsText() => Value as string ?? ToJson().ToJsonString().Trim('"');

    public static string Word(Enum choice) => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    private string Shown => Value switch
    {
        string text => Spelling.Quote(text),
        bool flag => flag ? "true" : "false",
        List<Setting> => "a list",
        SettingMap => "a table",
        DateOnly date => date.ToString("O"),
        _ => $"{Value}",
    };

    private DateOnly? TryDate() => Value switch
    {
        DateOnly date => date,
        string text when DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) => date,
        _ => null,
    };

    private InputException Mistyped(string wanted) => Error($"is {Shown}", $"Give {wanted}");
}

/// <summary>A table's settings by their own key, in the order written.</summary>
internal sealed class SettingMap : OrderedDictionary<string, Setting>;
