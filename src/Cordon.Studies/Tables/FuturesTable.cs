using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Results;

namespace Cordon.Studies.Tables;

/// <summary>futures.csv: single runs of the policies with tiers. A mean over runs hides when a tier began and why.</summary>
internal static class FuturesTable
{
    public const string Name = "futures.csv";

    private static readonly double[] MildUsualAndBad = [0.1, 0.5, 0.9];

    /// <summary>A mild, a middling and a bad one of some runs, by their deaths.</summary>
    public static T[] Few<T>(IEnumerable<T> runs, Func<T, double> deaths)
    {
        var rising = runs.OrderBy(deaths).ToArray();
        return [.. MildUsualAndBad.Select(share => (int)Math.Round(share * (rising.Length - 1))).Distinct().Select(rank => rising[rank])];
    }

    /// <param name="all">Whether to write every run, or only a few.</param>
    public static void Write(ITableSink sink, Horizon horizon, IEnumerable<PolicyResult> results, bool all)
    {
        var table = new TidyTable(sink, "model", "policy", "run", "day", "date", SimulationTables.Signal, SimulationTables.Tier, "dead");
        foreach (var result in results.Where(result => result.Simulation.Policy.Ladder is not null))
        {
            var runs = result.Simulation.Outcomes.Index();
            foreach (var (number, run) in all ? runs : Few(runs, own => own.Item.On(Series.Dead, horizon.Days - 1)))
            {
                foreach (var (day, tier) in run.Tiers!.Tier.Index())
                {
                    var dead = run.On(Series.Dead, day);
                    table.Row(result.Model, result.PolicyName, number + 1, day, horizon.DateOf(day), run.Tiers.Signal[day], tier, dead);
                }
            }
        }
    }
}
