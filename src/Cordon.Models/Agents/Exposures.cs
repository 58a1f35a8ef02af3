using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Agents;

/// <summary>One person's exposure in one step, as a line in the share y of the others who are infectious.</summary>
internal readonly record struct Exposure(double Base, double Slope)
{
    public double At(double share) => Base + Slope * share;
}

/// <summary>Exposure by person, place and activity, and the bounds on it that the event engine thins against.</summary>
internal sealed class Exposures
{
    private readonly Population population;
    private readonly AgentParameters parameters;
    private readonly double[]? byPerson, byPlace, byActivity;
    private readonly double highestPersonal, highestSurroundings;

    public Exposures(Population population, AgentParameters parameters)
    {
        (this.population, this.parameters, IsLogit) = (population, parameters, parameters.Link == Link.Logit);
        byPerson = Covariate.Sum(population.Persons, parameters.PersonCoefficients);
        byPlace = Covariate.Sum(population.Places.Table, parameters.PlaceCoefficients);
        byActivity = parameters.ActivityCoefficients?.ToArray();
        highestPersonal = byPerson?.Max() ?? 0;
        highestSurroundings = (byPlace?.Max() ?? 0) + (byActivity?.Max() ?? 0);

        // Infection from outside also reaches those on the way, who have no place and no activity.
        if (IsLogit) highestSurroundings = Math.Max(0, highestSurroundings);
        IsSameForAll = !IsLogit && byPerson is null && byPlace is null && byActivity is null;
    }

    public bool IsLogit { get; }

    /// <summary>Whether exposure is the transmission times y, for everyone and everywhere.</summary>
    public bool IsSameForAll { get; }

    public Exposure Of(int person, Stay stay, Phase? phase)
    {
        var sum = byPerson?[person] ?? 0;
        if (stay.IsNowhere) return Line(sum, 0);
        sum += (byPlace?[stay.Place] ?? 0) + (byActivity?[stay.Activity] ?? 0);
        return Line(sum, phase?.Transmission?[population.SettingOf(stay.Place)] ?? 1);
    }

    /// <summary>Nobody's base or slope is higher while no transmission factor is above <paramref name="factor"/>.</summary>
    public Exposure Highest(double factor) => Line(highestPersonal + highestSurroundings, factor);

    /// <summary>This person's highest exposure with nobody infectious near.</summary>
    public double HighestBase(int person) => IsLogit ? parameters.Intercept + (byPerson?[person] ?? 0) + highestSurroundings : 0;

    /// <summary>The Poisson rate at which at least one event in a step has the chance of infection.</summary>
    public double Hazard(double exposure) => IsLogit ? Functions.Softplus(exposure) : exposure;

    /// <summary>The most that infectious company adds to anybody's hazard.</summary>
    public double Ceiling(double factor) => Highest(factor) is var top && IsLogit ? Hazard(top.At(1)) - Hazard(top.Base) : top.Slope;

    /// <summary>The transmission at which <see cref="Ceiling"/> would have this value.</summary>
    public double TransmissionAt(double ceiling) => IsLogit
        ? Functions.InverseSoftplus(ceiling + Hazard(Highest(1).Base)) - Highest(1).Base
        : ceiling / Math.Exp(highestPersonal + highestSurroundings);

    private Exposure Line(double sum, double factor) => IsLogit
        ? new(parameters.Intercept + sum, parameters.Transmission * factor)
        : new(0, parameters.Transmission * factor * (sum == 0 ? 1 : Math.Exp(sum)));
}
