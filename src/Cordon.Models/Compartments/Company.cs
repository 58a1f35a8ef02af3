namespace Cordon.Models.Compartments;

/// <summary>Those who may be at one place in one slot, summed by activity and group. Each is there with chance a + b · θ.</summary>
internal sealed class Company(int cells)
{
    private readonly Kind[] kinds = new Kind[cells];

    // For each cell, one more than its position in kinds; 0 when nobody of it is there.
    private readonly int[] positions = new int[cells];
    private int count;

    public ReadOnlySpan<Kind> Kinds => kinds.AsSpan(0, count);

    /// <param name="sign">+1 for one who comes, −1 for one who goes.</param>
    public void Add(int cell, double a, double b, int sign)
    {
        ref var position = ref positions[cell];
        if (position == 0) kinds[(position = ++count) - 1] = new Kind { Cell = cell };
        ref var kind = ref kinds[position - 1];
        kind.People += sign;
        kind.A += sign * a;
        kind.B += sign * b;
        kind.AA += sign * a * a;
        kind.AB += sign * a * b;
        kind.BB += sign * b * b;
        if (kind.People != 0) return;
        kind = kinds[--count];
        positions[kind.Cell] = position;
        position = 0;
    }

    /// <summary>The sums of a and b over the people of one cell, and of their products, which take out each person's pair with themselves.</summary>
    internal struct Kind
    {
        /// <summary>activity · groups + group.</summary>
        public int Cell;
        public int People;
        public double A, B, AA, AB, BB;
    }
}
