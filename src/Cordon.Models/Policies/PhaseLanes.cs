using System.Numerics;

namespace Cordon.Models.Policies;

/// <summary>The days of one phase, for the policies of a batch from <c>first</c> on, one in each lane.</summary>
internal readonly struct PhaseLanes(PolicyBatch batch, int phase, int first)
{
    private readonly Vector<double> firstDays = Vector.Create<double>(batch.FirstDays(phase)[first..]);
    private readonly Vector<double> lastDays = Vector.Create<double>(batch.LastDays(phase)[first..]);

    public Vector<double> Length => lastDays - firstDays + Vector<double>.One;

    /// <summary>All bits set in the lanes whose phase holds on the day.</summary>
    public Vector<double> Cover(int day)
    {
        var today = Vector.Create((double)day);
        return Vector.LessThanOrEqual<double>(firstDays, today) & Vector.LessThanOrEqual<double>(today, lastDays);
    }
}
