using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Agents;

/// <summary>
/// Each person's readiness to test, as log-odds and as the rate of the Poisson process that has the same chance in a step.
/// </summary>
internal sealed class TestingRates
{
    private readonly (double LogOdds, double Routine)[] people;
    private readonly double pull;

    public TestingRates(Population population, TestingParameters parameters, double transmission)
    {
        (Parameters, pull) = (parameters, parameters.Exposure * transmission);
        var terms = parameters.Coefficients.Select(term => (Column: population.Persons.Numeric(term.Attribute), term.Value)).ToArray();
        people = new (double, double)[population.Count];
        var keenest = 0;
        for (var person = 0; person < people.Length; person++)
        {
            var logOdds = parameters.Intercept;
            foreach (var (column, value) in terms) logOdds += value * column.Number(person);
            people[person] = (logOdds, Functions.Softplus(logOdds));
            if (logOdds > people[keenest].LogOdds) keenest = person;
        }

        PromptCeiling = Excess(keenest, 1);
    }

    public TestingParameters Parameters { get; }

    /// <summary>The most that exposure adds to anybody's rate.</summary>
    public double PromptCeiling { get; }

    /// <summary>The chance of a test in a step in which this share of the others in the place is infectious.</summary>
    public double Chance(int person, double share) => Functions.Logistic(people[person].LogOdds + pull * share);

    /// <summary>The rate with nobody infectious near.</summary>
    public double Routine(int person) => people[person].Routine;

    /// <summary>What that share adds to the routine rate. It is convex in the share.</summary>
    public double Excess(int person, double share) => Functions.Softplus(people[person].LogOdds + pull * share) - people[person].Routine;
}
