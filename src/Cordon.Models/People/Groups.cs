namespace Cordon.Models.People;

/// <summary>A partition of the people. A group may be empty.</summary>
internal sealed class Groups
{
    public const int Most = 1000;

    private readonly ushort[] ofPerson;
    private readonly int[] sizes;

    private Groups(IReadOnlyList<string> names, int people, Func<int, int> groupOf)
    {
        if (names.Count > Most) throw new InputException(null, $"these are {names.Count} groups, and the most is {Most}", "Use fewer");
        (Names, ofPerson, sizes) = (names, new ushort[people], new int[names.Count]);
        for (var person = 0; person < people; person++) sizes[ofPerson[person] = (ushort)groupOf(person)]++;
    }

    public IReadOnlyList<string> Names { get; }

    public int Count => Names.Count;

    public int People => ofPerson.Length;

    public static Groups Everyone(Population population) => new(["all"], population.Count, _ => 0);

    /// <summary>Bands from each rising lower bound up to the next, named as 0-17 and 65+.</summary>
    public static Groups ByAge(Population population, IReadOnlyList<int> lowerBounds)
    {
        if (lowerBounds is [0]) return new(["0+"], population.Count, _ => 0);
        var bands = AgeTable.Of(lowerBounds.Select((bound, band) => (bound, (double)band))).ValueByPerson(population);
        var names =
            lowerBounds.Select((bound, band) => band + 1 < lowerBounds.Count ? $"{bound}-{lowerBounds[band + 1] - 1}" : $"{bound}+");
        return new([.. names], population.Count, person => (int)bands(person));
    }

    public int Of(int person) => ofPerson[person];

    public int SizeOf(int group) => sizes[group];

    /// <summary>Each group's mean of a personal value; 0 for an empty group.</summary>
    public double[] Mean(Func<int, double> valueOf)
    {
        var sums = new double[Count];
        for (var person = 0; person < People; person++) sums[ofPerson[person]] += valueOf(person);
        return [.. sums.Select((sum, group) => sum / Math.Max(1, sizes[group]))];
    }
}
