namespace Cordon.Models.Agents.Events;

/// <summary>All that others need to know of a person, in one byte, so that a whole region's fits in the processor's cache.</summary>
[Flags]
internal enum Status : byte
{
    Susceptible = 0,

    /// <summary>Has been infected, at any time.</summary>
    Infected = 1,
    Infectious = 2,
    Isolated = 4,
    Dead = 8,

    /// <summary>Has tested in this step.</summary>
    Tested = 16,
}
