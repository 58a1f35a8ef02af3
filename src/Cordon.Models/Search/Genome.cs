using System.Runtime.Intrinsics;

namespace Cordon.Models.Search;

/// <summary>Arithmetic on all genes of a policy, a vector at a time. The last vector overlaps the one before, which does no harm.</summary>
internal static class Genome
{
    private static int Lanes => Vector128<short>.Count;

    /// <summary>Brings each gene within 0 and its top.</summary>
    public static void Clamp(Span<short> genes, ReadOnlySpan<short> tops)
    {
        if (genes.Length < Lanes)
        {
            for (var gene = 0; gene < genes.Length; gene++) genes[gene] = Math.Clamp(genes[gene], (short)0, tops[gene]);
            return;
        }

        for (var next = 0; next < genes.Length; next += Lanes)
        {
            var at = Math.Min(next, genes.Length - Lanes);
            Vector128.Clamp(Vector128.Create<short>(genes[at..]), default, Vector128.Create(tops[at..])).CopyTo(genes[at..]);
        }
    }

    /// <summary>Writes start + to − from.</summary>
    public static void AddStep(ReadOnlySpan<short> start, ReadOnlySpan<short> to, ReadOnlySpan<short> from, Span<short> genes)
    {
        if (genes.Length < Lanes)
        {
            for (var gene = 0; gene < genes.Length; gene++) genes[gene] = (short)(start[gene] + to[gene] - from[gene]);
            return;
        }

        for (var next = 0; next < genes.Length; next += Lanes)
        {
            var at = Math.Min(next, genes.Length - Lanes);
            (Vector128.Create(start[at..]) + Vector128.Create(to[at..]) - Vector128.Create(from[at..])).CopyTo(genes[at..]);
        }
    }
}
