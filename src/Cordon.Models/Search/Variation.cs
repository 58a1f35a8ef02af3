using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>Makes the next policy to try. Its draws are keyed by its number, so threads and ranks change nothing.</summary>
internal sealed class Variation(PolicySpace space, RandomKey seed)
{
    private const double InventedShare = 0.02, InventedShareBeyondCaps = 0.3;

    private readonly Moves moves = new(space);

    /// <summary>A variation of a policy of the front, or at times one from anywhere.</summary>
    /// <param name="nearest">The policy to vary while the front is empty.</param>
    public void Propose(ParetoArchive archive, Candidate? nearest, long number, Span<short> genes)
    {
        var draws = seed.For(number).Stream();
        if (draws.Chance(archive.Count > 0 ? InventedShare : nearest is null ? 1 : InventedShareBeyondCaps))
        {
            moves.Invent(genes, ref draws);
            space.Repair(genes);
            return;
        }

        var (parent, mate) = (nearest?.Genes, nearest?.Genes);
        if (archive.Count > 0)
        {
            var place = archive.Pick(ref draws);
            var other = draws.Chance(0.7) ? Math.Clamp(place + draws.Below(41) - 20, 0, archive.Count - 1) : draws.Below(archive.Count);
            (parent, mate) = (archive[place].Genes, archive[other].Genes);
        }

        parent.CopyTo(genes);
        var tries = 0;
        do
        {
            moves.Vary(genes, mate, ref draws);
            space.Repair(genes);
        }
        while (++tries < 4 && genes.SequenceEqual(parent));
    }
}
