namespace Cordon.Studies;

/// <summary>The parts of a study that draw random numbers.</summary>
/// <remarks>Their numbers are part of every result: add new ones at the end.</remarks>
internal enum SeedUse { Agents, Search, Calibration, FreshRuns, Tuning, Anchor, Draws }
