namespace Cordon.Models.People;

/// <summary>A day has 48 slots of 30 minutes; step t is 48 · day + slot.</summary>
internal static class Clock
{
    public const int SlotsPerDay = 48;
    public const int SecondsPerSlot = 1800;
    public const int SecondsPerDay = SlotsPerDay * SecondsPerSlot;
    public const double HoursPerSlot = 0.5;

    /// <summary>One bit for each slot of a day.</summary>
    public const ulong WholeDay = (1UL << SlotsPerDay) - 1;

    /// <summary>One bit for each of the slots [from, to).</summary>
    public static ulong Slots(int from, int to) => (1UL << to) - (1UL << from);

    /// <summary>The first slot whose midpoint is not before the time. A visit covers [SlotFrom(start), SlotFrom(end)).</summary>
    public static int SlotFrom(double seconds) => (int)Math.Ceiling(seconds / SecondsPerSlot - 0.5);
}
