namespace Cordon.Models;

/// <summary>Where something stands in a user's input: a file or a command-line flag, and a line from 1 (0 for the whole).</summary>
internal readonly record struct Location(string Source, long Line = 0)
{
    public override string ToString() => Line > 0 ? $"{Source}, line {Line}" : Source;
}
