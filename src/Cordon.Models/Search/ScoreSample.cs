using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>An even sample of a numbered stream of scores: every one at first, then every second, every fourth, and so on.</summary>
internal sealed class ScoreSample
{
    public const int Most = 2000;

    private readonly List<(long Number, double[] Scores)> kept = [];
    private long stride = 1;

    public IReadOnlyList<double[]> Scores => [.. kept.Select(entry => entry.Scores)];

    public static IReadOnlyList<double[]> Of(IEnumerable<double[]> all)
    {
        var sample = new ScoreSample();
        foreach (var (number, scores) in all.Index()) sample.Offer(number, scores);
        return sample.Scores;
    }

    public bool Wants(long number) => (number & (stride - 1)) == 0;

    public void Offer(long number, double[] scores)
    {
        if (Wants(number)) kept.Add((number, scores));
        for (; kept.Count > Most; kept.RemoveAll(entry => !Wants(entry.Number))) stride *= 2;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(stride);
        writer.WriteEach(kept, entry =>
        {
            writer.Write(entry.Number);
            writer.WriteArray<double>(entry.Scores);
        });
    }

    public void Read(BinaryReader reader)
    {
        stride = reader.ReadInt64();
        kept.AddRange(reader.ReadEach(() => (reader.ReadInt64(), reader.ReadArray<double>())));
    }
}
