using Cordon.Models.People;

namespace Cordon.Models.Agents;

/// <summary>How one infection goes. Times are steps of the run, and a span includes its first step but not its last.</summary>
/// <param name="Onset">The first step of being infectious.</param>
/// <param name="Until">The first step of being so no longer.</param>
internal readonly record struct Course(int Onset, int Until)
{
    /// <summary>The step of what does not happen.</summary>
    public const int Never = int.MaxValue;

    /// <summary>0 for the first strain, and then the variants in their order.</summary>
    public byte Strain { get; init; }

    /// <summary>The infections that the person had before this one, counted round from 255 to 1.</summary>
    public byte Earlier { get; init; }

    /// <summary>A factor on the hazard that the person puts others at.</summary>
    public float Infectiousness { get; init; } = 1;

    /// <summary>Symptoms last from here to <see cref="Until"/>.</summary>
    public int SymptomsFrom { get; init; } = Never;

    /// <summary>Whether the person stays at home while they have symptoms.</summary>
    public bool StaysHome { get; init; }

    /// <summary>Null if the person is not admitted.</summary>
    public Admission? Admission { get; init; }

    /// <summary>The first step of being dead.</summary>
    public int Death { get; init; } = Never;

    /// <summary>The first step in which the illness and any stay in hospital are over, so that the person can be infected again.</summary>
    public int Recovery => IsFatal ? Never : Math.Max(Until, Admission?.ConfinedUntil ?? Until);

    public bool IsFatal => Death != Never;

    /// <summary>The day whose last living step the person has.</summary>
    public int DeathDay => (Death - 1) / Clock.SlotsPerDay;

    public bool IsInfectiousIn(int step) => Onset <= step && step < Until;

    public bool HasSymptomsIn(int step) => SymptomsFrom <= step && step < Until;

    public bool IsIllAtHomeIn(int step) => StaysHome && HasSymptomsIn(step);

    /// <summary>Whether the person is at no place.</summary>
    public bool IsAbsentIn(int step) => step >= Death || Admission is { } stay && stay.ConfinedFrom <= step && step < stay.ConfinedUntil;
}

/// <summary>One stay in hospital. Its beds count from the start of <paramref name="Day"/>.</summary>
/// <param name="IcuDays">Null without intensive care.</param>
/// <param name="ConfinedFrom">The first step at no place. The span is empty if the hospital confines nobody.</param>
internal sealed record Admission(int Day, double Days, double? IcuDays, int ConfinedFrom, int ConfinedUntil);
