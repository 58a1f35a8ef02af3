using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>All that a search on exact scores knows: its three sets of policies, and how it came along.</summary>
internal sealed class SearchState(Goal goal)
{
    private long removals;

    /// <summary>The evaluations made, and so the number of the next.</summary>
    public long Done { get; set; }

    public ParetoArchive Archive { get; } = new(goal.Objectives);

    public ScoreSample Removed { get; } = new();

    public ScoreSample Considered { get; } = new();

    public Convergence Convergence { get; } = new();

    public double[] Reference { get; set; } = [];

    /// <summary>While no policy has met the caps, the one that came nearest, which the search then varies.</summary>
    public Candidate? Nearest { get; private set; }

    /// <summary>The evaluation that last came nearer to the caps than any before.</summary>
    public long NearestAt { get; private set; }

    /// <summary>What the algorithm has learnt, in a form of its own.</summary>
    public long[] Lessons { get; set; } = [];

    /// <summary>Whether <see cref="Offer"/> could have a use for these scores. Many threads may ask at once.</summary>
    public bool Wants(long number, ReadOnlySpan<double> scores) => Considered.Wants(number) || (goal.Excess(scores) is > 0 and var excess
        ? Archive.Count == 0 && (Nearest is null || excess <= goal.Excess(Nearest.Scores))
        : !Archive.Covers(scores));

    /// <summary>Files a policy in its set, and says whether it was an improvement.</summary>
    public bool Offer(Candidate candidate)
    {
        var (number, excess) = (candidate.Number, goal.Excess(candidate.Scores));
        if (excess == 0 && Archive.Offer(candidate, Remove)) return true;
        Considered.Offer(number, candidate.Scores);
        var least = Nearest is null ? double.PositiveInfinity : goal.Excess(Nearest.Scores);
        if (Archive.Count > 0 || excess > least) return false;

        // An equal takes its place too, so that the search can cross a plateau.
        (Nearest, NearestAt) = (candidate, excess < least ? number : NearestAt);
        return excess < least;
    }

    public MemoryPart Save() => new(Done, Bytes.Of(writer =>
    {
        writer.WriteArray([Done, removals, NearestAt]);
        writer.WriteArray<long>(Lessons);
        writer.WriteArray<double>(Reference);
        writer.WriteEach(Archive.Front, Write);
        writer.WriteEach(Nearest is null ? [] : new[] { Nearest }, Write);
        writer.WriteEach(Convergence.Marks, mark => writer.WriteArray([mark.Evaluations, mark.Hypervolume]));
        Removed.Write(writer);
        Considered.Write(writer);

        void Write(Candidate candidate)
        {
            writer.WriteArray<short>(candidate.Genes);
            writer.WriteArray<double>(candidate.Scores);
            writer.Write(candidate.Number);
        }
    }));

    public void Load(byte[] bytes)
    {
        using var reader = Bytes.Reader(bytes);
        var counts = reader.ReadArray<long>();
        (Done, removals, NearestAt, Lessons, Reference) = (counts[0], counts[1], counts[2], reader.ReadArray<long>(), reader.ReadArray<double>());
        Archive.Restore(reader.ReadEach(Read));
        Nearest = reader.ReadEach(Read).FirstOrDefault();
        Convergence.Marks.AddRange(reader.ReadEach(reader.ReadArray<double>).Select(mark => ((long)mark[0], mark[1])));
        Removed.Read(reader);
        Considered.Read(reader);

        Candidate Read() => new(reader.ReadArray<short>(), reader.ReadArray<double>()) { Number = reader.ReadInt64() };
    }

    private void Remove(Candidate candidate) => Removed.Offer(removals++, candidate.Scores);
}
