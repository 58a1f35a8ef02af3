using System.Text;
using Cordon.Models.Runs;

namespace Cordon.Cluster;

/// <summary>
/// Ranks that exchange messages. Each message begins by saying whether its sender is still at work,
/// so a rank that fails or is interrupted stops the others at their next exchange, and none waits for ever.
/// </summary>
internal sealed class MessageRanks : Ranks
{
    private const byte AtWork = 0, Left = 1;
    private const int Failed = 1, Interrupted = 130;

    private readonly IWorld world;

    // The exit code of the rank that was first to leave.
    private int? cause;

    public MessageRanks(IWorld world)
    {
        this.world = world;

        // A launcher may give each rank cores of its own, or let all on a machine use the same ones.
        var seat = Encoding.UTF8.GetBytes($"{Environment.MachineName} {AllowedCores()}");
        Cores = Math.Max(1, Environment.ProcessorCount / world.Gather(seat).Count(other => other.AsSpan().SequenceEqual(seat)));
    }

    public override int Count => world.Size;

    public override int Own => world.Rank;

    public override int Cores { get; }

    public long Exchanges { get; private set; }

    /// <summary>What all ranks have said, which is what each has received.</summary>
    public long Bytes { get; private set; }

    public override byte[][] Exchange(byte[] said)
    {
        var all = world.Gather([AtWork, .. said]);
        (Exchanges, Bytes) = (Exchanges + 1, Bytes + all.Sum(message => (long)message.Length));
        if (Array.FindIndex(all, message => message[0] == Left) is not (>= 0 and var gone)) return Array.ConvertAll(all, message => message[1..]);
        cause ??= all[gone][1] == 0 ? Failed : all[gone][1];
        throw cause == Interrupted
            ? new OperationCanceledException()
            : new IOException($"MPI rank {gone} has stopped. {Encoding.UTF8.GetString(all[gone].AsSpan(2))}".TrimEnd());
    }

    /// <summary>Waits until all have left, and gives the exit code of the whole job.</summary>
    /// <param name="reason">What went wrong, for the first rank to tell.</param>
    public int Leave(int code, string reason)
    {
        byte[] farewell = [Left, (byte)(cause ?? code), .. Encoding.UTF8.GetBytes(reason)];
        var all = world.Gather(farewell);
        while (Array.Exists(all, message => message[0] != Left)) all = world.Gather(farewell);
        world.Close();
        return all[0][1];
    }

    private static string AllowedCores()
    {
        const string Status = "/proc/self/status";
        return File.Exists(Status) ? File.ReadLines(Status).FirstOrDefault(line => line.StartsWith("Cpus_allowed:", StringComparison.Ordinal))
            ?? "" : "";
    }
}
