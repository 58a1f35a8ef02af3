using System.Runtime.InteropServices;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Search.Noisy;

/// <summary>
/// Runs policies on a random model, and keeps every result. A search on it needs no other checkpoint:
/// run again, it asks for the same runs in the same order, and gets at once those that were made.
/// </summary>
internal sealed class RunLog
{
    private readonly OrderedDictionary<(string Genes, int Run), double[]> known = [];
    private readonly WorkerPool<IEngine> engines;
    private readonly HashSet<(string Genes, int Run)> recalled = [];
    private readonly (PolicySpace Space, IReadOnlyList<Figure> Figures, BatchRunner Runner, SearchMemory Memory) with;

    /// <param name="engines">Those of the model, which logs on one model may share.</param>
    public RunLog(PolicySpace space, WorkerPool<IEngine> engines, IReadOnlyList<Figure> figures, BatchRunner runner, SearchMemory memory, string name)
    {
        (this.engines, with) = (engines, (space, figures, runner, memory));
        if (memory.Recall(name) is { } earlier)
        {
            using var reader = Bytes.Reader(earlier);
            foreach (var (key, scores) in reader.ReadEach(() => ((KeyOf(reader.ReadArray<short>()), reader.ReadInt32()), reader.ReadArray<double>())))
                known[key] = scores;
            recalled.UnionWith(known.Keys);
        }

        memory.Keep(name, Save);
    }

    /// <summary>The runs that this process and its fellow ranks have made.</summary>
    public long Made { get; private set; }

    /// <summary>The runs that were asked for and came from a checkpoint.</summary>
    public long Resumed { get; private set; }

    /// <summary>Equal for equal genes.</summary>
    public static string KeyOf(ReadOnlySpan<short> genes) => new(MemoryMarshal.Cast<short, char>(genes));

    /// <summary>Takes a run that was made elsewhere.</summary>
    public void Add(short[] genes, int run, double[] figures) => known[(KeyOf(genes), run)] = figures;

    /// <summary>The figures of each run. Runs with one number share their random numbers. No genes stand for no policy.</summary>
    /// <param name="progress">Told the share done.</param>
    public double[][] Run(IReadOnlyList<(short[] Genes, int Run)> wanted, Action<double>? progress = null)
    {
        var (space, figures, runner, memory) = with;
        var keys = wanted.Select(job => (KeyOf(job.Genes), job.Run)).ToArray();
        Resumed += keys.Count(recalled.Remove);
        var missing = Enumerable.Range(0, keys.Length).Where(job => !known.ContainsKey(keys[job])).DistinctBy(job => keys[job]).ToArray();

        // In helpings small enough that an interruption loses little, and large enough that few threads wait at the end of one.
        var done = 0;
        foreach (var jobs in missing.Chunk(16 * runner.Width))
        {
            var results = runner.Share(jobs.Length, engines.Take, (engine, i) =>
            {
                var policy = wanted[jobs[i]].Genes is [_, ..] genes ? space.ToPolicy(genes, "candidate") : Policy.None;
                var outcome = engine.Run(policy, wanted[jobs[i]].Run, runner.Cancellation);
                return [.. figures.Select(figure => figure.Measure(policy, outcome))];
            }, share => progress?.Invoke((done + share * jobs.Length) / missing.Length));
            engines.Return();
            foreach (var (job, scores) in jobs.Zip(results)) known[keys[job]] = scores;
            Made += jobs.Length;
            memory.Pause();
            done += jobs.Length;
        }

        return [.. keys.Select(key => known[key])];
    }

    /// <summary>Each policy with the means of its first runs, and their standard errors.</summary>
    public Candidate[] Means(IReadOnlyList<short[]> policies, int runs, Action<double>? progress = null) =>
    [
        .. Run([.. policies.SelectMany(genes => Enumerable.Range(0, runs).Select(run => (genes, run)))], progress).Chunk(runs)
            .Zip(policies, (results, genes) => MeanOf(genes, results)),
    ];

    public static Candidate MeanOf(short[] genes, IReadOnlyList<double[]> runs)
    {
        // A figure that luck does not touch, such as the cost of the policy, stays exact.
        var estimates = runs[0].Select((first, k) =>
            runs.All(run => run[k] == first) ? Estimate.Exact(first) : Estimate.Of(runs.Select(run => run[k]).ToArray())).ToArray();
        return new Candidate(genes, [.. estimates.Select(estimate => estimate.Mean)]) { Errors = [.. estimates.Select(estimate => estimate.Se)] };
    }

    private MemoryPart Save() => new(0, Bytes.Of(writer => writer.WriteEach(known, entry =>
    {
        writer.WriteArray(entry.Key.Genes.AsSpan());
        writer.Write(entry.Key.Run);
        writer.WriteArray<double>(entry.Value);
    })));
}

/// <summary>Scores a policy as its mean over a fixed number of runs with common random numbers, as the published search does.</summary>
internal sealed class MeanScorer(PolicySpace space, RunLog log, int runs) : IGeneScorer
{
    public void Score(ReadOnlySpan<short> genes, Span<double> scores) =>
        log.Means([.. genes.ToArray().Chunk(space.Genes)], runs).SelectMany(mean => mean.Scores).ToArray().CopyTo(scores);
}
