using Cordon.Formats.Tables;
using Cordon.Models.Policies;
using Cordon.Studies.Stages;

namespace Cordon.Studies.Results;

/// <summary>front.csv: one row for each policy of the front.</summary>
internal static class FrontTable
{
    public const string Name = "front.csv";

    /// <summary>What other tables call the policy in this row, counted here from 0 and there from 1.</summary>
    public static string PolicyName(int row) => $"front-{row + 1}";

    /// <summary>The policy in each row, under its <see cref="PolicyName"/>.</summary>
    public static IReadOnlyList<Policy> ReadPolicies(string path, Scenario scenario)
    {
        using var table = TableReader.Open(new TableSource(path), PhaseColumns.FirstDay, PhaseColumns.LastDay);
        var phases = PhaseColumns.In(table, scenario);
        List<Policy> policies = [];
        while (table.Read())
        {
            var read = phases.Select(columns => columns.Read()).ToArray();
            if (read.Zip(read.Skip(1)).Any(pair => pair.First.LastDay >= pair.Second.FirstDay))
                throw table.Error("the phases overlap", "Start each at least a day after the one before ends");
            policies.Add(new Policy(PolicyName(policies.Count), read));
        }

        return policies;
    }

    public static void Write(TextWriter writer, Scenario scenario, FrontResult front)
    {
        var space = front.Space;
        var cells = space.Rules.Activities.SelectMany(
            activity => scenario.Groups.Names.Select((_, group) => (Activity: activity, Group: group))).ToArray();
        var columns = cells.Select(cell => $"{scenario.Population.Activities[cell.Activity]}:{scenario.Groups.Names[cell.Group]}");
        var table = new CsvWriter(writer, [.. front.Objectives, "first_day", "last_day", .. columns]);
        foreach (var candidate in front.Search.Front)
        {
            var phase = space.ToPolicy(candidate.Genes, "").Phases[0];
            table.Number(candidate.X).Number(candidate.Y).Number(phase.FirstDay).Number(phase.LastDay);
            foreach (var (activity, group) in cells) table.Number(phase.Attendance[activity, group]);
            table.EndRow();
        }
    }
}
