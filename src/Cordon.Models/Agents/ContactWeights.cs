using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>
/// The factor on the hazard that one infectious person puts another at: the susceptibility of the one at risk, times the
/// mixing factor of their contact. A contact is of its place's main activity; in a home, one with a guest is of the guest's.
/// </summary>
internal sealed class ContactWeights
{
    private readonly Population population;
    private readonly Func<int, double> susceptibility;
    private readonly AttributeColumn? ages;
    private readonly double[] mixing;

    /// <param name="factors">By activity; null is 1 everywhere.</param>
    public ContactWeights(ModelSpec spec, IReadOnlyList<double>? factors)
    {
        population = spec.Population;
        susceptibility = spec.Disease.Susceptibility.ValueByPerson(population);
        ages = population.Persons.Find(Population.AgeName);
        mixing = [.. factors ?? population.Activities.Select(_ => 1.0)];
        var mostSusceptible = spec.Disease.Susceptibility.Highest;
        Highest = mostSusceptible * mixing.Max() * spec.Disease.Season.Highest;
        HighestAtHome = mostSusceptible * mixing[Population.Home] * spec.Disease.Season.Highest;
        Shares = factors?.Max() > 0 ? Array.ConvertAll(mixing, factor => (float)(factor / mixing.Max())) : null;
        AreAllOne = factors is null && spec.Disease.Susceptibility.Rows is [(_, 1)] && spec.Disease.Season.IsOne;
    }

    /// <summary>No weight is higher, at any season.</summary>
    public double Highest { get; }

    /// <summary>The same between members of one household at their home.</summary>
    public double HighestAtHome { get; }

    /// <summary>By activity, its mixing factor over the highest; null if places do not differ.</summary>
    public float[]? Shares { get; }

    /// <summary>Whether neither persons, nor places, nor seasons differ.</summary>
    public bool AreAllOne { get; }

    public double Of(int person, int activity) => susceptibility(person) * mixing[activity];

    /// <summary>Says that a person's weight, or another risk that goes by age, will be asked for soon.</summary>
    public void Expect(int person)
    {
        if (!AreAllOne && ages is not null) Cache.Fetch(ages.Codes[person]);
    }

    /// <summary>The activity of a contact in somebody's home.</summary>
    public int ActivityInHome(int person, Stay stay, int source, Stay sourceStay) =>
        population.HomeOf(person) != stay.Place ? stay.Activity
        : population.HomeOf(source) != stay.Place ? sourceStay.Activity
        : Population.Home;
}
