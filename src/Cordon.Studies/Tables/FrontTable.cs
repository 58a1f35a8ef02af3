using Cordon.Formats.Tables;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;

namespace Cordon.Studies.Tables;

/// <summary>front.csv: one row for each policy of the front.</summary>
internal static class FrontTable
{
    public const string Name = "front.csv", AllName = "fronts.csv", Calendars = "front_calendars.csv", Label = "front";

    /// <summary>The policy in each row, under its name or else its <see cref="Front.PolicyName"/>.</summary>
    /// <param name="front">The label of the only rows to read, in a table of several fronts.</param>
    public static IReadOnlyList<Policy> ReadPolicies(string path, ModelSpec spec, string? front = null)
    {
        var source = front is null ? OwnTable.At(path)
            : OwnTable.At(path) with { Where = new Dictionary<string, string[]> { [Label] = [front] } };
        using var table = TableReader.Open(source, PhaseColumns.FirstDay, PhaseColumns.LastDay);
        var phases = PhaseColumns.In(table, spec);
        var named = table.Find("name");
        var haveTiers = TierColumns.AreIn(table);
        List<Policy> policies = [];
        while (table.Read())
        {
            var read = phases.Select(columns => columns.Read()).ToArray();
            if (!haveTiers && read.Zip(read.Skip(1)).Any(pair => pair.First.LastDay >= pair.Second.FirstDay))
                throw table.Error("the phases overlap", "Start each at least a day after the one before ends");
            var name = named == TableReader.Absent ? Front.PolicyName(policies.Count) : table[named].ToString();
            policies.Add(haveTiers ? new Policy(name, TierColumns.Read(table, read)) : new Policy(name, read));
        }

        return policies;
    }

    public static void Write(TextWriter writer, ModelSpec spec, FrontResult result) => Write(writer, spec, result, [result.Main], labelled: false);

    /// <summary>Every front of the study, each row after its front's label.</summary>
    public static void WriteAll(TextWriter writer, ModelSpec spec, FrontResult result) => Write(writer, spec, result, result.Fronts, labelled: true);

    public static void WriteCalendars(TextWriter writer, ModelSpec spec, FrontResult result) =>
        Write(writer, spec, result, [result.Calendars!], labelled: false);

    private static void Write(TextWriter writer, ModelSpec spec, FrontResult result, IReadOnlyList<Front> fronts, bool labelled)
    {
        var scores = new ScoreColumns(result);
        var rules = fronts[0].Space.Rules;
        var table = new CsvWriter(writer, [.. labelled ? [Label] : Array.Empty<string>(), .. scores.Names, .. PhaseColumns.Names(spec, rules)]);
        foreach (var front in fronts)
        {
            foreach (var candidate in front.Policies)
            {
                if (labelled) table.Text(front.Label);
                scores.Write(table, candidate);
                PhaseColumns.Write(table, rules, front.Space.ToPolicy(candidate.Genes, ""));
                table.EndRow();
            }
        }
    }
}
