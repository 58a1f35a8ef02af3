namespace Cordon.Models.Numerics;

/// <summary>
/// Counter-based randomness: a key names one random decision, such as seed → run → purpose → person → day.
/// What is drawn depends on that name alone, not on what was drawn before or on which thread.
/// </summary>
internal readonly record struct RandomKey(ulong Bits)
{
    // The golden-ratio increment and mixing constants of SplitMix64 (Steele, Lea and Flood 2014; Stafford's variant 13).
    public const ulong Increment = 0x9E3779B97F4A7C15;

    public static RandomKey FromSeed(long seed) => new RandomKey(0).For(seed);

    /// <summary>The key of one decision under this one.</summary>
    public RandomKey For(long index) => Branches.For(index);

    /// <summary>For a key that has very many decisions under it: half the work of each is done once.</summary>
    public KeyBranches Branches => new(Mix(Bits));

    /// <summary>The one uniform draw of this key, inside (0, 1).</summary>
    public double Uniform => ToUniform(Bits);

    /// <summary>As many draws as a decision needs.</summary>
    public RandomStream Stream() => new(Bits);

    public static double ToUniform(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }
}

/// <summary>The keys under one <see cref="RandomKey"/>.</summary>
internal readonly struct KeyBranches(ulong stem)
{
    public RandomKey For(long index) => new(RandomKey.Mix(stem + RandomKey.Increment * (ulong)(index + 1)));
}
