using System.Runtime.CompilerServices;
using Cordon.Models.Diseases;
using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Runs;

/// <summary>By group, what one patient who finds no bed adds to a series.</summary>
/// <param name="InWard">For a mean patient.</param>
/// <param name="InIcu">For one who needs intensive care.</param>
internal sealed record Toll(double[] InWard, double[] InIcu);

/// <summary>
/// The deaths for want of a bed. On a day when B beds are needed and there are C, a share 1 − C / B of the day's patients finds none.
/// They are counted as an expectation in both models, after the run: they are too few to change its course.
/// </summary>
internal sealed class Overflow
{
    private readonly Hospital hospital;

    public Overflow(Population population, Groups groups, Disease disease)
    {
        hospital = disease.Hospital!;
        DelayDays = (int)Math.Max(0, Math.Round(disease.DeathDelay.Mean - hospital.Delay.Mean));
        var susceptibility = disease.Susceptibility.ValueByPerson(population);
        var fatality = disease.Fatality.ValueByPerson(population);
        Add(Series.Deaths, _ => 1);
        Add(Series.WorkYearsLost, disease.WorkYears);
        Add(Series.LifeYearsLost, disease.YearsLeft?.ValueByPerson(population));

        void Add(Series series, Func<int, double>? worth)
        {
            if (worth is not null) Tolls[series] = new Toll(PerPatient(hospital.Admission, worth), PerPatient(hospital.Icu, worth));
        }

        // Death lies within admission and intensive care, so no more can die than are patients.
        double[] PerPatient(AgeTable? chances, Func<int, double> worth)
        {
            if (chances?.ValueByPerson(population) is not { } chance) return new double[groups.Count];
            var further = groups.MeanByAge(population, person => susceptibility(person) * worth(person)
                * (Math.Min(chance(person), hospital.OverflowFatality * fatality(person)) - Math.Min(chance(person), fatality(person))));
            var patients = groups.MeanByAge(population, person => susceptibility(person) * chance(person));
            return [.. further.Zip(patients, (sum, all) => all > 0 ? sum / all : 0)];
        }
    }

    /// <summary>From admission to death.</summary>
    public int DelayDays { get; }

    public Dictionary<Series, Toll> Tolls { get; } = [];

    public static bool Kills(Hospital? hospital) => hospital is { OverflowFatality: > 1 } && (hospital.Capacity ?? hospital.IcuCapacity) is not null;

    /// <summary>The share of a day's patients who find no bed; and of those for intensive care, the further share who find none there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T InWard, T InIcu) TurnedAway<T>(T beds, T icuBeds)
        where T : unmanaged, ILanes<T>
    {
        var inWard = Beyond(hospital.Capacity, beds);
        return (inWard, T.Max(0, Beyond(hospital.IcuCapacity, icuBeds) - inWard));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static T Beyond(double? capacity, T needed) =>
            capacity is { } most ? T.Max(0, needed - most) / T.Max(needed, LaneFunctions.Tiny) : default;
    }

    /// <param name="outcome">In real people.</param>
    public void AddTo(Outcome outcome)
    {
        var hasIcu = outcome.Has(Series.IcuBeds);
        for (var day = 0; day + DelayDays < outcome.Days; day++)
        {
            var (inWard, inIcu) = TurnedAway<OneLane>(outcome.On(Series.Beds, day), hasIcu ? outcome.On(Series.IcuBeds, day) : 0);
            for (var group = 0; group < outcome.Groups; group++)
            {
                var withoutBed = inWard.Value * outcome[Series.Admissions, day, group];
                var withoutIcu = hasIcu ? inIcu.Value * outcome[Series.IcuAdmissions, day, group] : 0;
                foreach (var (series, toll) in Tolls)
                {
                    var further = withoutBed * toll.InWard[group] + withoutIcu * toll.InIcu[group];
                    outcome[series, day + DelayDays, group] += further;
                    if (series == Series.Deaths) outcome[Series.OverflowDeaths, day + DelayDays, group] = further;
                }
            }
        }

        for (var group = 0; group < outcome.Groups; group++) MoveToTheDead(outcome, group);
    }

    private static void MoveToTheDead(Outcome outcome, int group)
    {
        var dead = 0.0;
        for (var day = 0; day < outcome.Days; day++)
        {
            outcome[Series.Dead, day, group] += dead;
            outcome[Series.Recovered, day, group] -= dead;
            dead += outcome[Series.OverflowDeaths, day, group];
        }
    }
}
