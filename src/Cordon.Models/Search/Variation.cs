using Cordon.Models.Numerics;

namespace Cordon.Models.Search;

/// <summary>Makes the next policy to try. Its draws are keyed by its number, so threads and ranks change nothing.</summary>
internal sealed class Variation(PolicySpace space, RandomKey seed)
{
    // Shares of the policies, tuned on the case front-targeted.
    private const double Invented = 0.02, InventedBeyondCaps = 0.3, Echoed = 0.4;

    private const int MostTries = 4, Near = 20, EchoReach = 50, EchoSpan = 4;

    private readonly Moves moves = new(space);
    private readonly ParentPicker picker = new();
    private ParetoArchive front = new(2);
    private Candidate? nearest;

    /// <summary>Sets the front to vary. It must be called again when that has changed.</summary>
    /// <param name="nearest">The policy to vary while the front is empty.</param>
    /// <param name="now">See <see cref="ParentPicker.Deal"/>.</param>
    public void Follow(ParetoArchive archive, Candidate? nearest, long now)
    {
        (front, this.nearest) = (archive, nearest);
        picker.Deal(archive, now, seed.For(-now).Uniform);
    }

    /// <summary>A variation of a policy of the front, or at times one from anywhere. Many threads may ask at once.</summary>
    public void Propose(long number, Span<short> genes)
    {
        var draws = seed.For(number).Stream();
        if (draws.Chance(front.Count > 0 ? Invented : nearest is null ? 1 : InventedBeyondCaps))
        {
            moves.Invent(genes, ref draws);
            space.Repair(genes);
            return;
        }

        var place = front.Count > 0 ? picker.Pick(ref draws) : -1;
        var parent = place < 0 ? nearest!.Genes : front[place].Genes;
        var tries = 0;
        do
        {
            if (place >= 0 && draws.Chance(Echoed))
            {
                Echo(place, genes, ref draws);
            }
            else
            {
                parent.CopyTo(genes);
                var mate = place < 0 ? parent : front[draws.Chance(0.7) ? Around(place, Near, ref draws) : draws.Below(front.Count)].Genes;
                moves.Vary(genes, mate, ref draws);
            }

            space.Repair(genes);
        }
        while (++tries < MostTries && genes.SequenceEqual(parent));
    }

    // The step between two neighbours on the front is often a good one from elsewhere too, however many genes it changes at once.
    private void Echo(int place, Span<short> genes, ref RandomStream draws)
    {
        var one = Around(place, EchoReach, ref draws);
        var (parent, to, from) = (front[place].Genes, front[one].Genes, front[Around(one, EchoSpan, ref draws)].Genes);
        Genome.AddStep(parent, to, from, genes);
    }

    private int Around(int place, int reach, ref RandomStream draws)
    {
        var first = Math.Max(0, place - reach);
        return first + draws.Below(Math.Min(front.Count - 1, place + reach) - first + 1);
    }
}
