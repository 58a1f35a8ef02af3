using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Synthesis;

internal enum Sex : byte { Female, Male }

/// <param name="Sex">Null where the table does not tell.</param>
internal readonly record struct AgeCount(Band Ages, Sex? Sex, int Count);

/// <summary>A municipality, or whatever the census counts by.</summary>
/// <param name="Centre">In metres.</param>
/// <param name="Households">Private households by size, from 1; empty if the table has none here.</param>
internal sealed record Zone(string Key, Point Centre, AgeCount[] Residents, double[] Households)
{
    // Guesses: people per km² of settled land, and the radius of a hamlet in metres.
    private const double SettledDensity = 4000, LeastRadius = 300;

    public int People { get; } = Residents.Sum(count => count.Count);

    /// <summary>How strongly it draws commuters; null if not known.</summary>
    public double? Jobs { get; init; }

    public IReadOnlyList<string> Attributes { get; init; } = [];

    /// <summary>Of the disc in which its places lie, in metres.</summary>
    public double Radius => Math.Max(LeastRadius, 1000 * Math.Sqrt(People / SettledDensity / Math.PI));

    /// <summary>The usual way from a place here to one there, in metres.</summary>
    public double DistanceTo(Zone other) => Math.Max(Distance(Centre, other.Centre), 0.45 * (Radius + other.Radius));

    /// <summary>A point drawn evenly from the disc.</summary>
    public Point Somewhere(ref RandomStream random)
    {
        var (reach, (sin, cos)) = (Radius * Math.Sqrt(random.Uniform()), Math.SinCos(Math.Tau * random.Uniform()));
        return new Point(Centre.X + reach * cos, Centre.Y + reach * sin);
    }

    public static double Distance(Point from, Point to) => Math.Sqrt((from.X - to.X) * (from.X - to.X) + (from.Y - to.Y) * (from.Y - to.Y));
}
