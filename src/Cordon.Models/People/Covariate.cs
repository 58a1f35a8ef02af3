using System.Globalization;
using System.Text.RegularExpressions;

namespace Cordon.Models.People;

/// <summary>A number made from an attribute: age, log(density), or 1 where sex=female, age&gt;=65 or age&lt;20 holds and else 0.</summary>
internal sealed partial class Covariate
{
    private readonly string relation, operand;

    public Covariate(string term)
    {
        var match = Form().Match(term.Trim());
        (Term, Attribute) = (term, match.Groups["name"].Value.Trim());
        (relation, operand) = (match.Groups["relation"].Value, match.Groups["operand"].Value.Trim());
        if (!match.Success || (relation is not ("" or "log" or "=") && double.IsNaN(Operand)))
            throw new InputException(null, $"{Spelling.Quote(term)} is no term", "Write it as age, log(density), sex=female or age>=65");
    }

    public string Term { get; }

    public string Attribute { get; }

    private double Operand => double.TryParse(operand, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    /// <summary>Σ coefficient · term for each row; null when there are no terms.</summary>
    public static double[]? Sum(AttributeTable table, IReadOnlyList<(string Term, double Value)> coefficients)
    {
        if (coefficients.Count == 0) return null;
        var sums = new double[table.Count];
        foreach (var (term, coefficient) in coefficients)
        {
            var values = new Covariate(term).Values(table);
            for (var row = 0; row < sums.Length; row++) sums[row] += coefficient * values[row];
        }

        return sums;
    }

    /// <summary>The term in each row. A row without a usable value is an error.</summary>
    public double[] Values(AttributeTable table)
    {
        var column = relation == "=" ? table.Complete(Attribute) : table.Numeric(Attribute);
        var (values, bar) = (new double[table.Count], Operand);
        for (var row = 0; row < values.Length; row++)
        {
            var number = column.Number(row);
            values[row] = relation switch
            {
                "" => number,
                "log" => number > 0 ? Math.Log(number) : throw NoLogarithm(column, row, table),
                "=" => number == bar || column.Text(row).Equals(operand, StringComparison.OrdinalIgnoreCase) ? 1 : 0,
                "<" => number < bar ? 1 : 0,
                "<=" => number <= bar ? 1 : 0,
                ">" => number > bar ? 1 : 0,
                _ => number >= bar ? 1 : 0,
            };
        }

        if (relation != "=" || values.Contains(1)) return values;
        throw new InputException(
            null,
            $"column '{column.Name}' never holds {Spelling.Quote(operand)}",
            Spelling.Suggest(operand, [.. Enumerable.Range(0, column.Values.Count).Select(column.Values.Text)]));
    }

    private static InputException NoLogarithm(AttributeColumn column, int row, AttributeTable table) => new(
        null,
        $"column '{column.Name}' holds {column.Text(row)} for {table.Describe(row)}, which has no logarithm",
        "Use the column itself, or give it values above 0");

    [GeneratedRegex(@"^(?:(?<relation>log)\((?<name>.+)\)|(?<name>[^<>=]+)(?:(?<relation>[<>]=?|=)(?<operand>.+))?)$")]
    private static partial Regex Form();
}
