using System.Runtime.ExceptionServices;

namespace Cordon.Models.Runs;

/// <summary>
/// Spreads numbered jobs over threads. Each job writes its result under its own number, so the answer depends on no order.
/// </summary>
internal sealed class BatchRunner(int threads, CancellationToken cancellation = default)
{
    public int Threads { get; } = threads;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Runs jobs 0 to count − 1. A job gets (thread, job); no two jobs with one thread number run at once.</summary>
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

    /// <summary>As Map, for jobs whose whole result is their numbers, so that another process may do them.</summary>
    public double[][] Share<TWorker>(int count, Func<TWorker> createWorker, Func<TWorker, int, double[]> job)
        where TWorker : class => Map(count, createWorker, job);
}
