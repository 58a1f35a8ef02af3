using Cordon.Models.Numerics;

namespace Cordon.Models.Synthesis.Homes;

/// <summary>The chance of each type for a household of each size, fitted to the region's sizes and to its types at once.</summary>
internal sealed class TypeShares
{
    private const int Rounds = 200;

    private readonly Lottery[] bySize;

    /// <param name="households">The region's, by size from 1.</param>
    /// <param name="types">Weights in the order of <see cref="Shared"/>.</param>
    public TypeShares(double[] households, IReadOnlyList<double> types)
    {
        // Iterative proportional fitting. Rows begin at size 2, and the last is for sizes that the table does not have.
        double[] rows = [.. households.Skip(1).Append(0).Append(0).Select(count => count + 1e-9)];
        var cells = rows.Select((count, row) => Shared.Select(type => Prior(type, row + 2, count / rows.Sum())).ToArray()).ToArray();
        for (var round = 0; round < Rounds; round++)
        {
            for (var type = 0; type < Shared.Count; type++)
            {
                var factor = (types[type] / types.Sum() + 1e-12) * rows.Sum() / cells.Sum(row => row[type]);
                foreach (var row in cells) row[type] *= factor;
            }

            cells = [.. cells.Select((row, size) => row.Select(cell => cell * rows[size] / row.Sum()).ToArray())];
        }

        bySize = [.. cells.Select(row => new Lottery(row))];
    }

    /// <summary>The types of a private household of several people.</summary>
    public static IReadOnlyList<HouseholdType> Shared { get; } =
        [HouseholdType.Couple, HouseholdType.CoupleWithChildren, HouseholdType.SingleParent, HouseholdType.Other];

    public HouseholdType Draw(int size, ref RandomStream random) =>
        size == 1 ? HouseholdType.Alone : Shared[bySize[Math.Min(size - 2, bySize.Length - 1)].Draw(ref random)];

    // How a type spreads over sizes before the fit. 61 % of single parents have one child (Kramer et al. 2020); the rest is a guess.
    private static double Prior(HouseholdType type, int size, double shareOfSize) => type switch
    {
        HouseholdType.Couple => size == 2 ? 1 : 0,
        HouseholdType.CoupleWithChildren => size == 2 ? 0 : shareOfSize,
        HouseholdType.SingleParent => size == 2 ? 0.61 : 0.3 * Math.Pow(0.23, size - 3),
        _ => 0.5 * Math.Pow(0.5, size - 2),
    };
}
