using System.Runtime.ExceptionServices;

namespace Cordon.Models.Runs;

/// <summary>
/// Spreads numbered jobs over threads and ranks. Each job writes its result under its own number, so the answer depends on no order.
/// </summary>
internal sealed class BatchRunner(int threads, CancellationToken cancellation = default)
{
    [ThreadStatic]
    private static bool insideJob;

    private int width;

    public int Threads { get; } = threads;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Those that share the work. Inside a job there are none, since the others are at jobs of their own.</summary>
    public Ranks Ranks { get => insideJob ? Ranks.Alone : field; init; } = Ranks.Alone;

    /// <summary>The threads of all ranks. Like <see cref="Share"/>, it must be asked on all of them.</summary>
    public int Width => Ranks.Count == 1 ? Threads
        : width > 0 ? width
        : width = Ranks.Exchange(BitConverter.GetBytes(Threads)).Sum(count => BitConverter.ToInt32(count));

    /// <summary>Runs jobs 0 to count − 1 in this process. A job gets (thread, job); no two with one thread number run at once.</summary>
    public void Run(int count, Action<int, int> job)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = Enumerable.Range(1, Math.Max(0, Math.Min(Threads, count) - 1)).Select(thread => Task.Run(() => Work(thread)))
            .ToArray();
        Work(0);
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();

        void Work(int thread)
        {
            var wasInside = insideJob;
            insideJob = true;
            try
            {
                while (failure is null && Interlocked.Increment(ref next) is var index && index < count)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    job(thread, index);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }

            insideJob = wasInside;
        }
    }

    /// <summary>The results of jobs 0 to count − 1.</summary>
    public TResult[] Map<TResult>(int count, Func<int, TResult> job) => Map(count, () => this, (_, index) => job(index));

    /// <summary>The results of jobs 0 to count − 1, each thread with working memory of its own.</summary>
    public TResult[] Map<TWorker, TResult>(int count, Func<TWorker> createWorker, Func<TWorker, int, TResult> job)
        where TWorker : class
    {
        var workers = new TWorker?[Threads];
        var results = new TResult[count];
        Run(count, (thread, index) => results[index] = job(workers[thread] ??= createWorker(), index));
        return results;
    }

    /// <summary>
    /// As Map, for jobs whose whole result is their numbers. They are dealt to the ranks in turn, and every rank gets every result.
    /// </summary>
    /// <param name="progress">Told the share done, from any thread.</param>
    public double[][] Share<TWorker>(int count, Func<TWorker> createWorker, Func<TWorker, int, double[]> job, Action<double>? progress = null)
        where TWorker : class
    {
        var (all, done) = (Ranks, 0);
        var dealt = (count - all.Own + all.Count - 1) / all.Count;
        var own = Map(dealt, createWorker, (worker, turn) =>
        {
            var result = job(worker, all.Own + turn * all.Count);
            progress?.Invoke((double)Interlocked.Increment(ref done) / dealt);
            return result;
        });
        if (all.Count == 1) return own;

        var byRank = Array.ConvertAll(all.Exchange(Bytes.Of(writer => writer.WriteEach(own, result => writer.WriteArray<double>(result)))), said =>
        {
            using var reader = Bytes.Reader(said);
            return reader.ReadEach(reader.ReadArray<double>);
        });
        return [.. Enumerable.Range(0, count).Select(index => byRank[index % all.Count][index / all.Count])];
    }
}
