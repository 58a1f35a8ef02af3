using Cordon.Models.Agents.Events;
using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Benchmarks;

/// <summary>One event of the agents against a bare random read of as much memory as they read at random. One thread.</summary>
internal static class LimitBenchmark
{
    private const int Reads = 4_000_000, IntsInLine = Cache.LineBytes / sizeof(int);

    public static void Run(Bench bench)
    {
        var model = bench.LoadWave().Models.Agents;
        var engine = new EventEngine(model, journal: null);
        var lines = Circle(BytesReadAtRandom(model.Population) / Cache.LineBytes);
        var times = Bench.InTurns(
            15,
            () => Bench.Time(() => engine.Run(Policy.None, 1, default)) / engine.Events,
            () => Bench.Time(() => OneAfterAnother(lines)) / Reads,
            () => Bench.Time(() => Overlapping(lines)) / Reads);
        Bench.Show($"one of the ordinary wave's {engine.Events:N0} events", 1e9 * times[0], "ns");
        Bench.Show($"a read in {lines.Length * sizeof(int) / 1e6:N0} MB that waits for the one before", 1e9 * times[1], "ns");
        Bench.Show("a read that overlaps with others", 1e9 * times[2], "ns");
        Bench.Show("an event / a read that waits", times[0] / times[1], "x");
        Bench.Show("an event / a read that overlaps", times[0] / times[2], "x");
    }

    // For each person a resident, a status, a home, a group, a start of visits and rates of tests; and visits by person and by place.
    private static int BytesReadAtRandom(Population population) => population.Count * (8 + 1 + 4 + 2 + 4 + 10) + population.Places.Count * 9
        + population.Schedules.Sum(schedule => 8 * (schedule.AllVisits.Length + schedule.ByPlace.All.Length));

    // Each line of the cache holds the position of the next, in one random circle through them all.
    private static int[] Circle(int count)
    {
        var order = Enumerable.Range(0, count).ToArray();
        new Random(1).Shuffle(order);
        var lines = new int[count * IntsInLine];
        for (var i = 0; i < count; i++) lines[order[i] * IntsInLine] = order[(i + 1) % count] * IntsInLine;
        LargePages.Prefer(lines);
        return lines;
    }

    private static void OneAfterAnother(int[] lines)
    {
        var at = 0;
        for (var read = 0; read < Reads; read++) at = lines[at];
        GC.KeepAlive(at);
    }

    private static void Overlapping(int[] lines)
    {
        var (draws, sum) = (RandomKey.FromSeed(1).Stream(), 0);
        for (var read = 0; read < Reads; read++) sum += lines[draws.Below(lines.Length)];
        GC.KeepAlive(sum);
    }
}
