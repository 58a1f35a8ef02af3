namespace Cordon.Models.People;

/// <summary>One person's stay at a place, over slots [From, To).</summary>
internal readonly record struct Visit(int Place, byte Activity, byte From, byte To)
{
    public int Slots => To - From;

    public bool Covers(int slot) => (uint)(slot - From) < (uint)(To - From);
}

/// <summary>The same stay, as the place sees it.</summary>
internal readonly record struct Visitor(int Person, byte Activity, byte From, byte To)
{
    public int Slots => To - From;

    public bool Covers(int slot) => (uint)(slot - From) < (uint)(To - From);
}
