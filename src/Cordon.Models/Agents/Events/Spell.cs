namespace Cordon.Models.Agents.Events;

/// <summary>A person's time of being infectious, up to but not including step <paramref name="Until"/>.</summary>
/// <param name="Generation">0 for those infected at the start, 1 for those they infect, and so on up to the type's limit.</param>
internal readonly record struct Spell(int Person, int Until, byte Generation);
