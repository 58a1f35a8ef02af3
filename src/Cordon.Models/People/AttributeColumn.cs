using System.Globalization;

namespace Cordon.Models.People;

/// <summary>One attribute of persons or places. Each row holds the code of a text, which may also read as a number.</summary>
internal sealed class AttributeColumn
{
    public const int Missing = -1;

    private readonly int[] codes;
    private readonly double[] numbers;

    public AttributeColumn(string name, int[] codes, Labels values)
    {
        (Name, this.codes, Values) = (name, codes, values);
        numbers = [.. Enumerable.Range(0, values.Count).Select(code => AsNumber(values[code]))];
    }

    public string Name { get; }

    /// <summary>The distinct texts, by code.</summary>
    public Labels Values { get; }

    public ReadOnlySpan<int> Codes => codes;

    /// <summary>The row's text; empty when missing.</summary>
    public ReadOnlySpan<char> Text(int row) => codes[row] == Missing ? [] : Values[codes[row]];

    /// <summary>The row's number, with yes and true as 1, no and false as 0; NaN when missing or other text.</summary>
    public double Number(int row) => codes[row] == Missing ? double.NaN : numbers[codes[row]];

    /// <summary>A function of each value as a number, at its code + 1. The first entry is for a missing value.</summary>
    public double[] ByCode(Func<double, double> function) => [.. numbers.Prepend(double.NaN).Select(function)];

    public AttributeColumn Pick(IEnumerable<int> rows) => new(Name, [.. rows.Select(row => codes[row])], Values);

    private static double AsNumber(ReadOnlySpan<char> text)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return double.IsFinite(number) ? number : double.NaN;
        if (text.Equals("true", AnyCase) || text.Equals("yes", AnyCase)) return 1;
        return text.Equals("false", AnyCase) || text.Equals("no", AnyCase) ? 0 : double.NaN;
    }
}
