using Cordon.Models.Diseases;
using Cordon.Models.Measures;

namespace Cordon.Models.Compartments;

/// <summary>
/// Each day's <see cref="Leak"/> for each stratum, strain and pool of the <see cref="Susceptibles{T}"/>. No policy changes them, so a
/// search works them out once for all its runs, unless that would take much memory.
/// </summary>
internal sealed class Leaks
{
    private const int MostKept = 300_000;

    private readonly GroupStrain[] strains;
    private readonly RecoveryCohorts? cohorts;
    private readonly double[] yields;

    // Strata that are never vaccinated share the first row, and each of the others has its own.
    private readonly int[] rowOfStratum;
    private readonly List<Vaccinated[]> dosesOfRow = [[]];

    // At (row · strains + strain) · pools + pool.
    private readonly Leak[] today;
    private readonly Efficacy[] natural;

    public Leaks(CompartmentModel model)
    {
        strains = model.Renewal.Strains;
        cohorts = model.Renewal.Cohorts;
        yields = Array.ConvertAll(strains, strain => Math.Pow(strain.Yield, model.Tuning.Repeats));
        Pools = 1 + (cohorts?.Count ?? 0) * strains.Length;
        rowOfStratum = [.. model.Renewal.Strata.SelectMany(ofGroup => ofGroup).Select(RowFor)];
        today = new Leak[dosesOfRow.Count * strains.Length * Pools];
        natural = new Efficacy[Pools];

        int RowFor(Stratum stratum)
        {
            if (Array.TrueForAll(stratum.ByDay, day => day.Share == 0)) return 0;
            dosesOfRow.Add(stratum.ByDay);
            return dosesOfRow.Count - 1;
        }
    }

    /// <summary>The never infected, and then the recovered at 1 + cohort · strains + the strain of their last infection.</summary>
    public int Pools { get; }

    /// <summary>What <see cref="On"/> gives on each day; null if that is too much to keep.</summary>
    public static Leak[][]? ByDay(CompartmentModel model)
    {
        var leaks = new Leaks(model);
        if ((long)leaks.today.Length * model.Horizon.Days > MostKept) return null;
        return [.. Enumerable.Range(0, model.Horizon.Days).Select(day => leaks.On(day).ToArray())];
    }

    /// <summary>Where a stratum's pools begin in a day's leaks.</summary>
    public int StartOf(int stratum, int strain) => (rowOfStratum[stratum] * strains.Length + strain) * Pools;

    public int PoolsInUse(int day) => 1 + (cohorts?.EfficaciesOn(day).Length ?? 0) * strains.Length;

    /// <summary>A pool's protection against a strain by past infection.</summary>
    public Efficacy Natural(int day, int strain, int pool)
    {
        if (pool == 0) return default;
        var (cohort, earlier) = Math.DivRem(pool - 1, strains.Length);
        return cohorts!.EfficaciesOn(day)[cohort].Evaded(earlier == strain ? 0 : strains[strain].Disease.Escape);
    }

    /// <summary>Call it for each day in turn. The array is filled anew each time.</summary>
    public Leak[] On(int day)
    {
        var inUse = PoolsInUse(day);
        for (var strain = 0; strain < strains.Length; strain++)
        {
            var unvaccinated = today.AsSpan(strain * Pools, inUse);
            unvaccinated[0] = new Leak(1, 1, 1);
            for (var pool = 1; pool < inUse; pool++)
            {
                natural[pool] = Natural(day, strain, pool);
                unvaccinated[pool] = Leak.Of(natural[pool], yields[strain]);
            }

            for (var row = 1; row < dosesOfRow.Count; row++)
            {
                var isAsBefore = cohorts is null && day > 0 && dosesOfRow[row][day] == dosesOfRow[row][day - 1];
                if (!isAsBefore) Vaccinate(unvaccinated, dosesOfRow[row][day], strain, today.AsSpan((row * strains.Length + strain) * Pools));
            }
        }

        return today;
    }

    private void Vaccinate(ReadOnlySpan<Leak> unvaccinated, Vaccinated doses, int strain, Span<Leak> leaks)
    {
        var (share, mean) = doses;
        var byDose = mean.Evaded(strains[strain].Disease.Escape);
        for (var pool = 0; pool < unvaccinated.Length; pool++)
            leaks[pool] = share == 0 ? unvaccinated[pool] : unvaccinated[pool].Toward(Leak.Of(byDose.Or(natural[pool]), yields[strain]), share);
    }
}
