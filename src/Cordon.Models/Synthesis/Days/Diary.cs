using Cordon.Models.People;

namespace Cordon.Models.Synthesis.Days;

/// <summary>What someone does. Those up to <see cref="Work"/> are a population's activities, in its order.</summary>
internal enum Pursuit : byte
{
    Home,
    Education,
    Leisure,
    Services,
    Shop,
    Transit,
    Work,

    /// <summary>A trip whose mode is not known: in transit for those who take it, else alone.</summary>
    Travel,

    /// <summary>On the way, meeting nobody.</summary>
    Alone,
}

internal enum DayKind { Weekday, Weekend }

/// <summary>One pursuit over slots [From, To).</summary>
internal readonly record struct Stay(Pursuit Pursuit, byte From, byte To);

/// <summary>One day, and whom it stands for.</summary>
internal sealed class Diary
{
    /// <param name="slots">The pursuit in each of the day's 48 slots.</param>
    public Diary(Band ages, bool employed, DayKind day, double weight, ReadOnlySpan<Pursuit> slots)
    {
        (Ages, Employed, Day, Weight) = (ages, employed, day, weight);
        var stays = new List<Stay>();
        for (var slot = 0; slot < Clock.SlotsPerDay; slot++)
        {
            // Only the employed have a workplace. The odd job of another is an errand.
            var pursuit = slots[slot] == Pursuit.Work && !employed ? Pursuit.Services : slots[slot];
            if (stays is [.., var last] && last.Pursuit == pursuit) stays[^1] = last with { To = (byte)(slot + 1) };
            else stays.Add(new Stay(pursuit, (byte)slot, (byte)(slot + 1)));
        }

        Stays = [.. stays];
    }

    /// <summary>The names of the pursuits that are activities, by number.</summary>
    public static IReadOnlyList<string> Activities { get; } =
        [.. Enum.GetNames<Pursuit>().Take((int)Pursuit.Travel).Select(name => name.ToLowerInvariant())];

    public Band Ages { get; }

    public bool Employed { get; }

    public DayKind Day { get; }

    public double Weight { get; }

    /// <summary>They cover the day, in order.</summary>
    public Stay[] Stays { get; }

    public int Slots(Pursuit pursuit)
    {
        var slots = 0;
        foreach (var stay in Stays) slots += stay.Pursuit == pursuit ? stay.To - stay.From : 0;
        return slots;
    }
}
