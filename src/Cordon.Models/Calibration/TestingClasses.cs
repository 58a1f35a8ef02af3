using Cordon.Models.People;

namespace Cordon.Models.Calibration;

/// <summary>People who are alike in their group and in every term of testing, so that one chance of a test serves them all.</summary>
internal sealed class TestingClasses
{
    private readonly int[] ofPerson;
    private readonly List<(int Group, double[] Terms)> classes = [];

    public TestingClasses(Population population, Groups groups, IEnumerable<string> terms)
    {
        var columns = terms.Select(term => new Covariate(term).Values(population.Persons)).ToArray();
        ofPerson = [.. Enumerable.Range(0, population.Count).Select(groups.Of)];
        foreach (var column in columns.DefaultIfEmpty(new double[population.Count]))
        {
            var numbers = new Dictionary<(int, double), int>();
            for (var person = 0; person < ofPerson.Length; person++)
            {
                numbers.TryAdd((ofPerson[person], column[person]), numbers.Count);
                ofPerson[person] = numbers[(ofPerson[person], column[person])];
            }
        }

        // Classes are numbered in the order of their first members.
        for (var person = 0; person < ofPerson.Length; person++)
        {
            if (ofPerson[person] == classes.Count) classes.Add((groups.Of(person), Array.ConvertAll(columns, column => column[person])));
        }
    }

    public IReadOnlyList<(int Group, double[] Terms)> All => classes;

    public int Of(int person) => ofPerson[person];
}
