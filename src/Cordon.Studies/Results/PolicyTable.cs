using Cordon.Formats.Tables;

namespace Cordon.Studies.Results;

/// <summary>policies.csv: the attendance in each phase of the named policies.</summary>
internal static class PolicyTable
{
    public const string Name = "policies.csv";

    public static void Write(TextWriter writer, Scenario scenario)
    {
        var table = new CsvWriter(writer, "policy", "phase", "first_day", "last_day", "activity", "group", "attendance");
        foreach (var policy in scenario.Policies)
        {
            foreach (var (number, phase) in policy.Phases.Index())
            {
                foreach (var (activity, activityName) in scenario.Population.Activities.Index().Skip(1))
                {
                    foreach (var (group, groupName) in scenario.Groups.Names.Index())
                    {
                        table.Text(policy.Name).Number(number + 1).Number(phase.FirstDay).Number(phase.LastDay);
                        table.Text(activityName).Text(groupName).Number(phase.Attendance[activity, group]).EndRow();
                    }
                }
            }
        }
    }
}
