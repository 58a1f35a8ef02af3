using Cordon.Studies.Starters;

namespace Cordon.Benchmarks;

/// <summary>Switzerland from its census, with every measure on, against a tenth of its households. One thread.</summary>
internal static class CountryBenchmark
{
    // Its people over those that measures.toml is written for.
    private const double Scale = 10.7;

    public static void Run(Bench bench)
    {
        var tenth = Simulate(bench, share: 0.1, runs: 3);
        var whole = Simulate(bench, share: 1, runs: 1);
        Bench.Show("a tenth, one run", tenth.Seconds, "s");
        Bench.Show($"all, one run with {whole.Infections:N0} infections", whole.Seconds, "s");
        Bench.Show("all, the whole process", whole.ProcessSeconds, "s");
        bench.AtMost("a run's time for each person, all / a tenth", whole.Seconds / tenth.Seconds / 10, 1);
        bench.AtMost("the same for a process with one run", Overall(whole, 1) / Overall(tenth, 3) / 10, 1);
        bench.AtMost("peak memory, the synthesis included", whole.PeakMegabytes, 4000, "MB");

        static double Overall(TimedRun timed, int runs) => timed.ProcessSeconds - (runs - 1) * timed.Seconds;
    }

    private static TimedRun Simulate(Bench bench, double share, int runs)
    {
        var recipe = StarterText.Quoted(Path.Combine(bench.Root, "examples", "switzerland", "population.toml"));
        (string Key, double Value)[] counts =
        [
            ("disease.initial_infected", 200), ("disease.imports", 5), ("testing.per_day", 6000), ("tracing.cases_per_day", 2000),
            ("vaccines.first.per_day", 4000), ("vaccines.booster.per_day", 4000), ("variants.faster.imports", 5), ("variants.evasive.imports", 5),
        ];
        string[] scaled = [.. counts.Select(count => $"{count.Key}={Math.Round(Scale * count.Value)}")];
        return bench.Agents("measures.toml", bench.Shared("data"), runs, [$"population={{recipe={recipe}, share={share}}}", .. scaled]);
    }
}
