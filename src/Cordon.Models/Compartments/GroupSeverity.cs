using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>What an infection leads to in each group: its members' mean.</summary>
internal sealed class GroupSeverity
{
    public GroupSeverity(Population population, Groups groups, Disease disease)
    {
        var fatality = disease.Fatality.ValueByPerson(population);
        Fatality = groups.Mean(fatality);
        Admission = disease.Hospital is { } hospital ? groups.Mean(hospital.Admission.ValueByPerson(population)) : new double[groups.Count];

        // The oldest of a group are the likeliest to die, and have the fewest years left.
        WorkYears = disease.WorkYears is { } years ? groups.Mean(person => fatality(person) * years(person)) : new double[groups.Count];
    }

    public double[] Fatality { get; }

    public double[] Admission { get; }

    /// <summary>The working years lost for each infection that ends, in recovery or death.</summary>
    public double[] WorkYears { get; }
}
