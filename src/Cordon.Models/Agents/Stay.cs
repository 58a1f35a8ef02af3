namespace Cordon.Models.Agents;

/// <summary>Where a person is in one step, and what for. Someone who is kept at home has the activity home.</summary>
internal readonly record struct Stay(int Place, byte Activity)
{
    /// <summary>On the way, or dead.</summary>
    public static Stay Nowhere => new(-1, 0);

    public bool IsNowhere => Place < 0;
}
