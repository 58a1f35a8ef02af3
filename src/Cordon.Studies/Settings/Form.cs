namespace Cordon.Studies.Settings;

/// <summary>The ways in which a setting may be written. Forms are joined with |, as in <c>Form.Text | Form.ListOf(Form.Text)</c>.</summary>
internal sealed record Form
{
    public static Form Share { get; } = Number(Bounds.Share);

    public static Form Amount { get; } = Number(Bounds.NotNegative);

    public static Form Flag { get; } = new() { TakesTrue = true, TakesFalse = true };

    /// <summary>`false`, which drops what a preset or a recipe gives.</summary>
    public static Form Off { get; } = new() { TakesFalse = true };

    public static Form Text { get; } = new() { TakesText = true };

    public static Form Date { get; } = new() { TakesDate = true };

    /// <summary>A day's number, or a date.</summary>
    public static Form Day { get; } = Whole(int.MinValue, int.MaxValue) | Date;

    /// <summary>A name, which may be a number: a region, a sheet, a person.</summary>
    public static Form Name { get; } = Text | Whole(long.MinValue, long.MaxValue);

    /// <summary>For values whose form depends on the key that they are for.</summary>
    public static Form Anything { get; } = new() { TakesAnything = true };

    public Bounds? Numbers { get; private init; }

    public bool IsWhole { get; private init; }

    public bool TakesTrue { get; private init; }

    public bool TakesFalse { get; private init; }

    public bool TakesText { get; private init; }

    public bool TakesDate { get; private init; }

    public bool TakesAnything { get; private init; }

    /// <summary>The words to choose from.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    /// <summary>The form of a list's items.</summary>
    public Form? Items { get; private init; }

    /// <summary>The keys of a table that Cordon names.</summary>
    public KeyTable? Keys { get; private init; }

    /// <summary>The form of a table's entries that the user names.</summary>
    public Form? Entries { get; private init; }

    public static implicit operator Form(KeyTable keys) => new() { Keys = keys };

    public static Form operator |(Form one, Form other) => new()
    {
        Numbers = one.Numbers ?? other.Numbers,
        IsWhole = one.IsWhole || other.IsWhole,
        TakesTrue = one.TakesTrue || other.TakesTrue,
        TakesFalse = one.TakesFalse || other.TakesFalse,
        TakesText = one.TakesText || other.TakesText,
        TakesDate = one.TakesDate || other.TakesDate,
        TakesAnything = one.TakesAnything || other.TakesAnything,
        Words = [.. one.Words, .. other.Words],
        Items = one.Items ?? other.Items,
        Keys = one.Keys ?? other.Keys,
        Entries = one.Entries ?? other.Entries,
    };

    public static Form Number(Bounds bounds) => new() { Numbers = bounds };

    public static Form Number(double least, double most) => Number(new Bounds(least, most));

    public static Form Whole(long least, long most) => new() { Numbers = new Bounds(least, most), IsWhole = true };

    public static Form OneOf(params IEnumerable<string> words) => new() { Words = [.. words] };

    public static Form Choice<T>()
        where T : struct, Enum => OneOf(Enum.GetValues<T>().Select(choice => Setting.Word(choice)));

    public static Form ListOf(Form item) => new() { Items = item };

    public static Form OneOrMany(Form item) => item | ListOf(item);

    /// <summary>A table under the user's own names: activities, groups, ages or terms.</summary>
    public static Form ByName(Form entry) => new() { Entries = entry };

    public static Form OneOrByName(Form entry) => entry | ByName(entry);

    public static Form ByActivityAndGroup(Form entry) => entry | ByName(OneOrByName(entry));
}
