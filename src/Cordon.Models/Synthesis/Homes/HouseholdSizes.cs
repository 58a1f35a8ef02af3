using Cordon.Models.Numerics;

namespace Cordon.Models.Synthesis.Homes;

/// <summary>Makes a zone's household table hold exactly the residents of its age table, and keeps its shares.</summary>
/// <param name="table">Households by size, from 1.</param>
internal sealed class HouseholdSizes(double[] table, bool largestIsOpen)
{
    // A guess at how far a class such as 6+ lies above its lower end, on average.
    private const double OpenExcess = 0.4;

    private readonly double least = table.Select((count, size) => count * (size + 1)).Sum();
    private readonly double excess = largestIsOpen ? OpenExcess * table[^1] : 0;

    /// <summary>The residents for whom the table has no room.</summary>
    public double Surplus(int residents) => Math.Max(0, residents - least - excess);

    /// <summary>One size for each household. They add up to the people, and are no more than the adults.</summary>
    public List<int> For(int people, int adults, ref RandomStream random)
    {
        // People beyond the table's least first fill the open class. What is still over, or lacking, scales all sizes alike.
        var scale = people < least ? people / least : Math.Max(1, people / (least + excess));
        var counts = new int[table.Length];
        for (var size = 0; size < counts.Length; size++) counts[size] = Lottery.Round(scale * table[size], ref random);
        var extra = counts[^1] > 0 ? Lottery.Round(Math.Clamp(people - scale * least, 0, scale * excess), ref random) : 0;
        Balance(counts, people - extra, ref random);

        List<int> sizes = [.. counts.SelectMany((count, size) => Enumerable.Repeat(size + 1, count))];
        if (sizes.Count == 0) return people > 0 ? [people] : [];
        for (; extra > 0; extra--) sizes[^(1 + random.Below(Math.Max(1, counts[^1])))]++;
        if (sizes.Count <= adults) return sizes;

        // Too few adults: the smallest households join the others.
        var homeless = sizes.Take(sizes.Count - adults).Sum();
        sizes.RemoveRange(0, sizes.Count - adults);
        for (; homeless > 0; homeless--) sizes[random.Below(sizes.Count)]++;
        return sizes;
    }

    // Rounding leaves a few people over or lacking. Adding and removing go by the same weights, so no size gains on average.
    private void Balance(int[] counts, int people, ref RandomStream random)
    {
        var lacking = people - counts.Select((count, size) => count * (size + 1)).Sum();
        while (lacking != 0)
        {
            var sign = Math.Sign(lacking);
            var fitting = new Lottery(table.Take(Math.Abs(lacking)).Select((weight, size) => sign > 0 || counts[size] > 0 ? weight : 0));
            var size = fitting.Total > 0 ? fitting.Draw(ref random)
                : sign > 0 ? Math.Min(lacking, counts.Length) - 1
                : Array.FindIndex(counts, count => count > 0);
            counts[size] += sign;
            lacking -= sign * (size + 1);
        }
    }
}
