using Microsoft.AspNetCore.Http;

namespace Cordon.Report.Live;

/// <summary>Does one job at a time, and refuses one that would have too many before it.</summary>
/// <param name="most">The jobs that may be running or waiting.</param>
/// <param name="refusal">What one more is told.</param>
internal sealed class WorkQueue(int most, string refusal) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private int held;

    public async Task Run(Func<Task> job, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref held) > most) throw new BadHttpRequestException(refusal, StatusCodes.Status429TooManyRequests);
            await turn.WaitAsync(cancellation);
            try
            {
                await job();
            }
            finally
            {
                turn.Release();
            }
        }
        finally
        {
            Interlocked.Decrement(ref held);
        }
    }

    public void Dispose() => turn.Dispose();
}
