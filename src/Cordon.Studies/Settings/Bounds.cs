namespace Cordon.Studies.Settings;

/// <summary>The numbers that a setting may take, both ends included.</summary>
internal readonly record struct Bounds(double Least, double Most)
{
    public static Bounds Share => new(0, 1);

    /// <summary>Any size that arithmetic will bear.</summary>
    public static Bounds NotNegative => new(0, 1e12);

    public static Bounds Any => new(-1e12, 1e12);

    public bool Contain(double number) => number >= Least && number <= Most;

    public override string ToString() => $"from {Least:G6} to {Most:G6}";
}
