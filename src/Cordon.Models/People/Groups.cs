using Cordon.Models.Numerics;

namespace Cordon.Models.People;

/// <summary>A partition of the people. A group may be empty.</summary>
internal sealed class Groups
{
    public const int Most = 1000;

    // What a group's number can hold. Areas are partitions too, and may have this many parts.
    private const int MostParts = ushort.MaxValue;

    private readonly ushort[] ofPerson;
    private readonly int[] sizes;
    private readonly string[][] parts;

    private Groups(IEnumerable<string[]> parts, int people, Func<int, int> groupOf)
    {
        this.parts = [.. parts];
        if (this.parts.Length > MostParts) throw TooMany(this.parts.Length, MostParts);
        Names = [.. this.parts.Select(name => string.Join('/', name))];
        ofPerson = LargePages.NewArray<ushort>(people);
        sizes = new int[this.parts.Length];
        for (var person = 0; person < people; person++) sizes[ofPerson[person] = (ushort)groupOf(person)]++;
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>What a study may call groups by: their names, and in a product the names of its factors' groups.</summary>
    public IReadOnlyList<string> Handles => [.. Names.Concat(parts.SelectMany(name => name)).Distinct()];

    public int Count => Names.Count;

    public int People => ofPerson.Length;

    /// <summary>Says that a person's group will be asked for soon.</summary>
    public void Expect(int person) => Cache.Fetch(ofPerson[person]);

    public static Groups Everyone(Population population) => new([["all"]], population.Count, _ => 0);

    /// <summary>Bands from each rising lower bound up to the next, named as 0-17 and 65+.</summary>
    public static Groups ByAge(Population population, IReadOnlyList<int> lowerBounds)
    {
        if (lowerBounds is [0]) return new([["0+"]], population.Count, _ => 0);
        var bands = AgeTable.Of(lowerBounds.Select((bound, band) => (bound, (double)band))).ValueByPerson(population);
        var names = lowerBounds.Select((bound, band) => band + 1 < lowerBounds.Count ? $"{bound}-{lowerBounds[band + 1] - 1}" : $"{bound}+");
        return Named(names, population.Count, person => (int)bands(person));
    }

    /// <summary>One group for each value of an attribute, named by the prefix and the value.</summary>
    public static Groups ByValue(Population population, string attribute, string prefix)
    {
        var column = population.Persons.Complete(attribute);
        var holders = new Dictionary<int, int>();
        for (var person = 0; person < population.Count; person++) holders.TryAdd(column.Codes[person], person);
        var codes = holders.Keys.OrderBy(code => column.Number(holders[code])).ThenBy(column.Values.Text, StringComparer.Ordinal).ToArray();
        var groupOf = codes.Index().ToDictionary(code => code.Item, code => code.Index);
        return Named(codes.Select(code => prefix + column.Values.Text(code)), population.Count, person => groupOf[column.Codes[person]]);
    }

    /// <summary>Bands of a numeric attribute between rising cuts, named as density&lt;100, 100&lt;=density&lt;500 and density&gt;=500.</summary>
    public static Groups ByCuts(Population population, string attribute, double[] cuts)
    {
        var column = population.Persons.Numeric(attribute);
        var names = cuts.Select((cut, i) => i == 0 ? $"{attribute}<{cut}" : $"{cuts[i - 1]}<={attribute}<{cut}")
            .Append($"{attribute}>={cuts[^1]}");
        return Named(names, population.Count, person => cuts.Count(cut => cut <= column.Number(person)));
    }

    /// <summary>Groups with given names.</summary>
    public static Groups Named(IEnumerable<string> names, int people, Func<int, int> groupOf) =>
        new(names.Select(name => new[] { name }), people, groupOf);

    /// <summary>The pairs of these groups and the others that have members, named as 18-34/sex=female.</summary>
    public Groups Times(Groups others)
    {
        var pairs = Enumerable.Range(0, People).Select(PairOf).Distinct().Order().ToArray();
        return new(
            pairs.Select(string[] (pair) => [.. parts[pair / others.Count], .. others.parts[pair % others.Count]]),
            People,
            person => Array.BinarySearch(pairs, PairOf(person)));

        long PairOf(int person) => (long)Of(person) * others.Count + others.Of(person);
    }

    /// <summary>These groups, if they are few enough for the models.</summary>
    public Groups Checked() => Count <= Most ? this : throw TooMany(Count, Most);

    /// <summary>Whether one of <see cref="Handles"/> means this group.</summary>
    public bool Answers(int group, string handle) => Names[group] == handle || parts[group].Contains(handle);

    public int Of(int person) => ofPerson[person];

    public int SizeOf(int group) => sizes[group];

    /// <summary>Each group's mean of a personal value; 0 for an empty group.</summary>
    public double[] Mean(Func<int, double> valueOf)
    {
        var sums = new double[Count];
        for (var person = 0; person < People; person++) sums[ofPerson[person]] += valueOf(person);
        return [.. sums.Select((sum, group) => sum / Math.Max(1, sizes[group]))];
    }

    /// <summary>As <see cref="Mean"/>, for a value that goes by age and group alone. It is asked for once for each pair of those.</summary>
    public double[] MeanByAge(Population population, Func<int, double> valueOf)
    {
        const int MostPairs = 1 << 16;
        if (population.Persons.Find(Population.AgeName) is not { } ages || (long)ages.Values.Count * Count > MostPairs) return Mean(valueOf);
        var known = new double[(ages.Values.Count + 1) * Count];
        Array.Fill(known, double.NaN);
        var sums = new double[Count];
        var codes = ages.Codes;
        for (var person = 0; person < People; person++)
        {
            ref var value = ref known[(codes[person] + 1) * Count + ofPerson[person]];
            if (double.IsNaN(value)) value = valueOf(person);
            sums[ofPerson[person]] += value;
        }
        return [.. sums.Select((sum, group) => sum / Math.Max(1, sizes[group]))];
    }

    private static InputException TooMany(int count, int most) => new(null, $"these are {count} groups, and the most is {most}", "Use fewer");
}
