namespace Cordon.Models.People;

/// <summary>Values by age: each holds from its lower bound, in years, up to the next.</summary>
internal sealed class AgeTable : IEquatable<AgeTable>
{
    private readonly (int From, double Value)[] rows;

    private AgeTable((int From, double Value)[] rows) => this.rows = rows;

    public IReadOnlyList<(int From, double Value)> Rows => rows;

    public double Lowest => rows.Min(row => row.Value);

    public double Highest => rows.Max(row => row.Value);

    public static AgeTable Of(IEnumerable<(int From, double Value)> rows) => new([.. rows.OrderBy(row => row.From)]);

    public static AgeTable Constant(double value) => new([(0, value)]);

    /// <summary>The value of each person. A table with one value for all needs no ages.</summary>
    public Func<int, double> ValueByPerson(Population population)
    {
        if (rows is [(0, var constant)]) return _ => constant;
        if (population.Persons.Find(Population.AgeName) is null)
        {
            throw new InputException(
                null, "this goes by age, but the population has no ages", "Add a column 'age', or give one value for all");
        }

        var ages = population.Persons.Numeric(Population.AgeName);
        var byCode = ages.ByCode(age => age >= rows[0].From ? At(age) : double.NaN);
        var mayBeTooYoung = byCode.Skip(1).Any(double.IsNaN) || ages.Codes.Contains(AttributeColumn.Missing);
        for (var person = 0; person < population.Count && mayBeTooYoung; person++)
        {
            if (ages.Number(person) >= rows[0].From) continue;
            throw new InputException(
                null,
                $"the lowest age here is {rows[0].From}, but person {Spelling.Quote(population.Persons.Ids[person])} is {ages.Text(person)}",
                "Start at age 0");
        }

        return person => byCode[ages.Codes[person] + 1];
    }

    /// <summary>The two tables combined age by age, from the first age that both have.</summary>
    public AgeTable Zip(AgeTable other, Func<double, double, double> combine) => Of(rows.Concat(other.rows)
        .Select(row => Math.Max(row.From, Math.Max(rows[0].From, other.rows[0].From))).Distinct()
        .Select(age => (age, combine(At(age), other.At(age)))));

    public bool Equals(AgeTable? other) => other is not null && rows.AsSpan().SequenceEqual(other.rows);

    public override bool Equals(object? obj) => Equals(obj as AgeTable);

    public override int GetHashCode() => rows.Aggregate(0, HashCode.Combine);

    public double At(double age)
    {
        var row = rows.Length - 1;
        while (rows[row].From > age) row--;
        return rows[row].Value;
    }
}
