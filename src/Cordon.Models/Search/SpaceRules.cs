using Cordon.Models.Policies;

namespace Cordon.Models.Search;

/// <summary>What the search may vary.</summary>
/// <param name="Activities">The numbers of the activities that may be restricted.</param>
/// <param name="Targeted">Whether each group has levers of its own.</param>
/// <param name="Steps">θ is a multiple of one over this.</param>
/// <param name="ShortestDays">The least length of each phase.</param>
internal sealed record SpaceRules(IReadOnlyList<int> Activities, bool Targeted, int Steps, int EarliestDay, int ShortestDays)
{
    /// <summary>The phases of a calendar, or the tiers of a ladder.</summary>
    public int Phases { get; init; } = 1;

    /// <summary>Null for calendars.</summary>
    public Trigger? Trigger { get; init; }

    /// <summary>The signals at which a tier may be entered or left, rising.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    /// <summary>The lowest θ allowed, at activity · groups + group; null is 0.</summary>
    public IReadOnlyList<double>? Least { get; init; }

    /// <summary>The highest θ allowed while a phase lasts; null is 1.</summary>
    public IReadOnlyList<double>? Most { get; init; }

    /// <summary>If there are any, a group is given one of these, in place of a θ for each activity.</summary>
    public IReadOnlyList<(string Name, Attendance Attendance)> Scenarios { get; init; } = [];

    /// <summary>The dials that are levers, each with the values to choose from.</summary>
    public IReadOnlyList<(Dial Dial, double[] Values)> Dials { get; init; } = [];

    public bool Allows(int cell, double theta) => theta >= (Least?[cell] ?? 0) - 1e-9 && theta <= (Most?[cell] ?? 1) + 1e-9;
}
