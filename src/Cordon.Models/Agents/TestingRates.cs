using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Agents;

/// <summary>Each person's readiness to test, and the bounds on it that the event engine thins against.</summary>
internal sealed class TestingRates
{
    private readonly Exposures exposures;
    private readonly double[] logOdds, usualRates;
    private readonly ushort[] roughRates;
    private readonly double keenest = double.NegativeInfinity;

    public TestingRates(Population population, TestingParameters parameters, Exposures exposures)
    {
        (Parameters, this.exposures) = (parameters, exposures);
        logOdds = Covariate.Sum(population.Persons, parameters.Coefficients) ?? new double[population.Count];
        (usualRates, roughRates) = (new double[population.Count], new ushort[population.Count]);
        for (var person = 0; person < logOdds.Length; person++)
        {
            logOdds[person] += parameters.Intercept;
            usualRates[person] = Functions.Softplus(HighestAlone(person));
            roughRates[person] = (ushort)((BitConverter.SingleToInt32Bits((float)usualRates[person]) >> 16) + 1);
            keenest = Math.Max(keenest, HighestAlone(person));
        }
    }

    public TestingParameters Parameters { get; }

    /// <summary>By person, <see cref="RoutineCeiling"/> without a raise.</summary>
    public ReadOnlySpan<double> Usual => usualRates;

    /// <summary>The log-odds of a test in one step.</summary>
    public double LogOdds(int person, double exposure, bool hasSymptoms, Phase? phase) =>
        logOdds[person] + Parameters.Exposure * exposure + (hasSymptoms ? Parameters.Symptoms : 0) + (phase?.TestingShift ?? 0);

    /// <summary>The person's highest Poisson rate of tests with nobody infectious near, when the log-odds are raised by so much.</summary>
    public double RoutineCeiling(int person, double raise) => raise == 0 ? usualRates[person] : Functions.Softplus(HighestAlone(person) + raise);

    /// <summary>Within a hundredth above the usual rate, from a table that is small enough to stay in the processor's cache.</summary>
    public double RoughCeiling(int person) => BitConverter.Int32BitsToSingle(roughRates[person] << 16);

    /// <summary>The most that infectious company adds to anybody's rate, under this transmission factor and testing shift at most.</summary>
    public double PromptCeiling(double factor, double shift) =>
        Functions.SoftplusRise(keenest + shift + Math.Max(0, Parameters.Symptoms), Parameters.Exposure * exposures.Highest(factor).Slope);

    /// <summary>The same for each person, as a multiple of their usual rate. It holds as softplus(q + p) ≤ eᵖ · softplus(q).</summary>
    public double PromptGain(double factor, double shift) =>
        Math.Exp(shift + Math.Max(0, Parameters.Symptoms)) * (Math.Exp(Parameters.Exposure * exposures.Highest(factor).Slope) - 1);

    /// <summary>Says that the person's rates will be read soon.</summary>
    public void Expect(int person) => Cache.Fetch(logOdds[person]);

    /// <summary>The same for <see cref="RoughCeiling"/>.</summary>
    public void ExpectRough(int person) => Cache.Fetch(roughRates[person]);

    private double HighestAlone(int person) => logOdds[person] + Parameters.Exposure * exposures.HighestBase(person);
}
