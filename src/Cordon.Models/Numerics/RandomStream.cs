namespace Cordon.Models.Numerics;

/// <summary>The draws of one <see cref="RandomKey"/>. A mutable value: pass it by reference.</summary>
internal struct RandomStream(ulong key)
{
    private ulong counter = key;

    public ulong NextBits() => RandomKey.Mix(counter += RandomKey.Increment);

    /// <summary>Uniform inside (0, 1).</summary>
    public double Uniform() => RandomKey.ToUniform(NextBits());

    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>Uniform on 0 to count − 1.</summary>
    public int Below(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Standard normal.</summary>
    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(Math.Tau * Uniform());
}
