using Cordon.Models.Diseases;
using Cordon.Models.People;

namespace Cordon.Models.Compartments;

/// <summary>What an infection leads to in each group: its members' mean, each weighted by how likely they are to be the one infected.</summary>
internal sealed class GroupSeverity
{
    public GroupSeverity(Population population, Groups groups, Disease disease)
    {
        var susceptibility = disease.Susceptibility.ValueByPerson(population);
        var fatality = disease.Fatality.ValueByPerson(population);
        Susceptibility = groups.MeanByAge(population, susceptibility);
        Symptomatic = Mean(disease.Symptomatic.ValueByPerson(population));
        Admission = Mean(disease.Hospital?.Admission.ValueByPerson(population));
        Icu = Mean(disease.Hospital?.Icu?.ValueByPerson(population));
        Fatality = Mean(fatality);

        // The oldest of a group are the likeliest to die, and have the fewest years left.
        WorkYears = Mean(disease.WorkYears is { } years ? person => fatality(person) * years(person) : null);
        LifeYears = Mean(disease.YearsLeft?.Zip(disease.Fatality, (left, dies) => left * dies).ValueByPerson(population));

        // A group that others cannot infect still has its imports and first cases.
        double[] Mean(Func<int, double>? valueOf) => valueOf is null ? new double[groups.Count] :
        [
            .. groups.MeanByAge(population, person => valueOf(person) * (Susceptibility[groups.Of(person)] > 0 ? susceptibility(person) : 1))
                .Zip(Susceptibility, (sum, weight) => weight > 0 ? sum / weight : sum),
        ];
    }

    public double[] Susceptibility { get; }

    public double[] Symptomatic { get; }

    public double[] Admission { get; }

    public double[] Icu { get; }

    public double[] Fatality { get; }

    /// <summary>The working years lost for each infection that ends, in recovery or death.</summary>
    public double[] WorkYears { get; }

    /// <summary>The years of life, likewise.</summary>
    public double[] LifeYears { get; }

    /// <summary>Equal for diseases that have the same severity, working years aside.</summary>
    public static object KeyOf(Disease disease) =>
        (disease.Susceptibility, disease.Symptomatic, disease.Fatality, disease.Hospital?.Admission, disease.Hospital?.Icu, disease.YearsLeft);
}
