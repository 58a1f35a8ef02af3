namespace Cordon.Models.Compartments;

/// <summary>Those who may be at one place in one slot, counted by activity, group, and whether they are there only if displaced.</summary>
internal sealed class Company(int cells)
{
    private readonly Kind[] kinds = new Kind[2 * cells];

    // For each kind, one more than its position in kinds; 0 when nobody of it is there.
    private readonly int[] positions = new int[2 * cells];
    private int count;

    public ReadOnlySpan<Kind> Kinds => kinds.AsSpan(0, count);

    public void Add(bool displaced, int cell, int people)
    {
        ref var position = ref positions[Key(displaced, cell)];
        if (position == 0) kinds[(position = ++count) - 1] = new Kind(displaced, cell, 0);
        ref var kind = ref kinds[position - 1];
        kind = kind with { People = kind.People + people };
        if (kind.People != 0) return;

        kind = kinds[--count];
        positions[Key(kind.Displaced, kind.Cell)] = position;
        position = 0;
    }

    private static int Key(bool displaced, int cell) => 2 * cell + (displaced ? 1 : 0);

    /// <param name="Cell">activity · groups + group.</param>
    internal readonly record struct Kind(bool Displaced, int Cell, int People);
}
