using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Models.Compartments;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;

namespace Cordon.Studies.Tables;

/// <summary>The factors that tune groups to agents, and how near the two then come.</summary>
internal static class TuningTables
{
    public const string Factors = "tuning.csv", Runs = "tuning_runs.csv";

    public static void WriteFactors(TextWriter writer, ModelSpec spec, Tuning tuning)
    {
        var table = new TidyTable(writer, "factor", "value");
        foreach (var (name, value) in tuning.Names(spec.Population.Activities, spec.Groups.Names).Zip(tuning.Factors)) table.Row(name, value);
    }

    /// <summary>The policies that the tuning saw, and then those of the shortlist, which it did not.</summary>
    public static void WriteRuns(TextWriter writer, FrontResult result)
    {
        var table = new TidyTable(writer, "policy", "deaths_on_agents", "deaths_untuned", "deaths_tuned");
        foreach (var (use, onAgents, untuned, tuned) in result.Tuning!.Runs) table.Row(use, onAgents, untuned, tuned);
        foreach (var entry in result.Shortlist?.Policies ?? [])
            table.Row(entry.Policy.Name, entry.Result.Deaths, entry.ByGroups.Untuned, entry.ByGroups.AsSearched);
    }

    public static Tuning ReadFactors(string path, ModelSpec spec)
    {
        var untuned = new Tuning(spec.Population.Activities.Count, spec.Groups.Count);
        using var table = TableReader.Open(OwnTable.At(path));
        var column = table.Require("value");
        List<double> factors = [];
        while (table.Read())
            factors.Add(table.Number(column) is > 0 and < 1e6 and var factor ? factor : throw table.Error(column, "is no factor", "Search again"));
        return factors.Count == untuned.Factors.Count
            ? untuned.With(factors)
            : throw new InputException(
                new Location(path), $"this has {factors.Count} factors, and the study {untuned.Factors.Count}", "Search again");
    }
}
