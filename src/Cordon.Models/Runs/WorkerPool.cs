namespace Cordon.Models.Runs;

/// <summary>Keeps the threads' working memory from one batch to the next.</summary>
internal sealed class WorkerPool<TWorker>(Func<TWorker> create)
{
    private readonly List<TWorker> workers = [];
    private int taken;

    /// <summary>One that no other thread has; any thread may ask.</summary>
    public TWorker Take()
    {
        lock (workers)
        {
            if (taken == workers.Count) workers.Add(create());
            return workers[taken++];
        }
    }

    /// <summary>Frees them all, once the batch has ended.</summary>
    public void Return() => taken = 0;
}
