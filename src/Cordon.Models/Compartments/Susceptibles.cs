using Cordon.Models.Diseases;
using Cordon.Models.Numerics;

namespace Cordon.Models.Compartments;

/// <summary>
/// Those who can be infected, with one policy in each lane. Each stratum of each group has a pool of the never infected, and one for each
/// strain and cohort of the recovered, who go by their last infection. Each pool has a <see cref="Leak"/> for each strain.
/// </summary>
internal sealed class Susceptibles<T>
    where T : unmanaged, ILanes<T>
{
    private const int NeverInfected = 0;

    private readonly CompartmentModel model;
    private readonly GroupStrain[] strains;
    private readonly Stratum[][] strata;
    private readonly RecoveryCohorts? cohorts;
    private readonly Recoveries<T>? recoveries;
    private readonly double[] yields;
    private readonly int pools;

    // By group, the number of its first stratum among all.
    private readonly int[] firstStrata;

    // At stratum · pools + pool; a pool of the recovered is 1 + cohort · strains + strain.
    private readonly AlignedArray<T> people;

    // Working memory, by pool.
    private readonly AlignedArray<T> exposedByPool;

    // Today's protection by past infection, and the leak that it leaves, by strain and pool.
    private readonly Efficacy[][] natural;
    private readonly Leak[][] unvaccinated;

    // Today's, at (stratum · strains + strain) · pools + pool.
    private readonly Leak[] leaks;
    private readonly (int Strain, int DaysAgo, double People)[][]? latestInfections;
    private int day, poolsInUse;

    public Susceptibles(CompartmentModel model)
    {
        this.model = model;
        strains = model.Renewal.Strains;
        strata = model.Renewal.Strata;
        cohorts = model.Renewal.Cohorts;
        yields = Array.ConvertAll(strains, strain => Math.Pow(strain.Yield, model.Tuning.Repeats));
        pools = 1 + (cohorts?.Count ?? 0) * strains.Length;
        firstStrata = new int[strata.Length + 1];
        for (var g = 0; g < strata.Length; g++) firstStrata[g + 1] = firstStrata[g] + strata[g].Length;
        people = new(firstStrata[^1] * pools);
        exposedByPool = new(pools);
        natural = Array.ConvertAll(strains, _ => new Efficacy[pools]);
        unvaccinated = Array.ConvertAll(strains, _ => Enumerable.Repeat(new Leak(1, 1, 1), pools).ToArray());
        leaks = new Leak[firstStrata[^1] * strains.Length * pools];
        latestInfections = model.Spec.Past is { } past ? [.. strata.Select((_, g) => past.LatestInfections(g).ToArray())] : null;
        recoveries = cohorts is null ? null : new Recoveries<T>(strains, firstStrata[^1]);
    }

    public void Reset()
    {
        people.Span.Clear();
        recoveries?.Reset();
        poolsInUse = 1;
        for (var g = 0; g < strata.Length; g++)
        {
            for (var k = 0; k < strata[g].Length; k++)
            {
                var (share, _, risks) = strata[g][k];
                PoolsOf(g, k)[NeverInfected] = share * model.InitialSusceptible[g];
                recoveries?.AddAtStart(firstStrata[g] + k, share * model.InitialInfectious[g] * (1 - risks[0].Fatality));
                if (latestInfections is not null) AddPast(g, k, latestInfections[g]);
            }
        }
    }

    /// <param name="strainsInPlay">Those after them have not arrived yet.</param>
    public void BeginDay(int today, int strainsInPlay)
    {
        day = today;
        if (cohorts is not null) Wane(cohorts.EfficaciesOn(day), strainsInPlay);
        if (day > 0 && !model.Spec.HasLeakyProtection) return;
        for (var g = 0; g < strata.Length; g++)
        {
            for (var k = 0; k < strata[g].Length; k++)
            {
                if (day > 0 && cohorts is null && strata[g][k].ByDay[day] == strata[g][k].ByDay[day - 1]) continue;
                for (var strain = 0; strain < (cohorts is null ? strains.Length : strainsInPlay); strain++) FindLeaks(g, k, strain);
            }
        }
    }

    public T NeverInfectedIn(int g)
    {
        T sum = default;
        for (var k = 0; k < strata[g].Length; k++) sum += PoolsOf(g, k)[NeverInfected];
        return sum;
    }

    /// <summary>A group's people, each times what their protection leaves of the first strain's hazard.</summary>
    public T UnprotectedIn(int g)
    {
        T sum = default;
        for (var k = 0; k < strata[g].Length; k++)
        {
            var own = PoolsOf(g, k);
            var (share, byDose) = strata[g][k].ByDay[day];
            for (var pool = 0; pool < own.Length; pool++)
                sum += own[pool] * (1 - double.Lerp(natural[0][pool].Infection, byDose.Or(natural[0][pool]).Infection, share));
        }

        return sum;
    }

    /// <summary>
    /// A group's people, each times their leak of infection; and that sum if everyone in a stratum had the mean leak of those who will be
    /// infected next. Their ratio is S / S₀ where immunity is complete, and 1 where infection has left all alike.
    /// </summary>
    public (T Now, T Unselected) AtRisk(int g, int strain)
    {
        if (cohorts is null) return AtRiskOnce(g, strain);
        T now = default, unselected = default;
        for (var k = 0; k < strata[g].Length; k++)
        {
            var own = PoolsOf(g, k);
            var leak = LeaksOf(g, k, strain);
            T sum = default, squares = default;
            for (var pool = 0; pool < own.Length; pool++)
            {
                var atRisk = own[pool] * leak[pool].Infections;
                sum += atRisk;
                squares += atRisk * leak[pool].Infections;
            }

            var ofNext = squares / T.Max(sum, LaneFunctions.Tiny);
            now += sum;
            unselected += ofNext * (strata[g][k].Share * model.InitialSusceptible[g]);
        }

        return (now, unselected);
    }

    /// <summary>Puts a group under today's forces of infection.</summary>
    /// <param name="forces">By strain, on someone without protection. Strains that have not arrived yet may be left off the end.</param>
    /// <param name="isFinal">Whether the infected leave their pools.</param>
    public void Expose(int g, ReadOnlySpan<T> forces, Span<Incidence<T>> incidence, bool isFinal)
    {
        T total = default;
        foreach (var force in forces) total += force;

        // At leak σ the chance 1 − e^−σF is taken as σ · (slope − σ · bend). That is exact at σ = 1, has the true slope at 0, and only rises.
        var chance = LaneFunctions.AtLeastOne(total);
        var slope = T.Min(total, chance + chance);
        var bend = slope - chance;
        if (cohorts is null && strains.Length == 1)
        {
            incidence[0] = ExposeOnce(g, slope, bend, isFinal);
            return;
        }

        var perForce = 1 / T.Max(total, LaneFunctions.Tiny);

        incidence.Clear();
        for (var k = 0; k < strata[g].Length; k++)
        {
            var own = PoolsOf(g, k);
            var exposed = exposedByPool.Span[..own.Length];
            exposed.Clear();
            for (var strain = 0; strain < forces.Length; strain++)
            {
                var share = forces[strain] * perForce;
                var ofStrain = LeaksOf(g, k, strain);
                for (var pool = 0; pool < own.Length; pool++) exposed[pool] += share * ofStrain[pool].Infections;
            }

            for (var pool = 0; pool < own.Length; pool++)
            {
                var leak = exposed[pool];
                exposed[pool] = own[pool] * (slope - leak * bend);
                if (isFinal) own[pool] = T.Max(0, own[pool] - exposed[pool] * leak);
            }

            for (var strain = 0; strain < forces.Length; strain++)
            {
                var survivors = Add(ref incidence[strain], exposed, forces[strain] * perForce, g, k, strain);
                if (isFinal) recoveries?.Add(firstStrata[g] + k, strain, day, survivors);
            }
        }
    }

    // Each stratum has its share of those who were infected before day 0.
    private void AddPast(int g, int k, (int Strain, int DaysAgo, double People)[] infections)
    {
        var stratum = firstStrata[g] + k;
        var own = people.Span.Slice(stratum * pools, pools);
        foreach (var (strain, daysAgo, inGroup) in infections)
        {
            var infected = inGroup * strata[g][k].Share;
            own[NeverInfected] = T.Max(0, own[NeverInfected] - infected);
            if (recoveries is null) continue;
            var recoveredDaysAgo = daysAgo - recoveries.DelayOf(strain);
            if (recoveredDaysAgo <= 0)
            {
                recoveries.Add(stratum, strain, -daysAgo, infected);
                continue;
            }

            var (younger, older, share) = cohorts!.Around(recoveredDaysAgo);
            own[PoolOf(younger, strain)] += infected * (1 - share);
            own[PoolOf(older, strain)] += infected * share;
        }
    }

    private (T Now, T Unselected) AtRiskOnce(int g, int strain)
    {
        T now = default;
        var untouched = 0.0;
        var own = people.Span[firstStrata[g]..firstStrata[g + 1]];
        for (var k = 0; k < own.Length; k++)
        {
            var leak = leaks[(firstStrata[g] + k) * strains.Length + strain].Infections;
            now += own[k] * leak;
            untouched += strata[g][k].Share * leak;
        }

        return (now, untouched * model.InitialSusceptible[g]);
    }

    // Expose, where there is one strain and no reinfection, so that a stratum is one pool. Most searches spend their time here.
    private Incidence<T> ExposeOnce(int g, T slope, T bend, bool isFinal)
    {
        Incidence<T> sum = default;
        var own = people.Span[firstStrata[g]..firstStrata[g + 1]];
        for (var k = 0; k < own.Length; k++)
        {
            ref readonly var leak = ref leaks[firstStrata[g] + k];
            var exposed = own[k] * (slope - bend * leak.Infections);
            var infections = exposed * leak.Infections;
            if (isFinal) own[k] = T.Max(0, own[k] - infections);
            sum.Infections += infections;
            sum.Spreading += exposed * leak.Spreading;
            sum.AddOutcomes(exposed * leak.Severe, strata[g][k].Risks[0]);
        }

        sum.FirstInfections = sum.Infections;
        return sum;
    }

    // Returns those of the stratum's infected who will survive.
    private T Add(ref Incidence<T> sum, ReadOnlySpan<T> exposed, T share, int g, int k, int strain)
    {
        var leak = LeaksOf(g, k, strain);
        T infections = default, spreading = default, severe = default;
        for (var pool = 0; pool < exposed.Length; pool++)
        {
            infections += exposed[pool] * leak[pool].Infections;
            spreading += exposed[pool] * leak[pool].Spreading;
            severe += exposed[pool] * leak[pool].Severe;
        }

        var risks = strata[g][k].Risks[strain];
        infections *= share;
        severe *= share;
        sum.Infections += infections;
        sum.FirstInfections += exposed[NeverInfected] * leak[NeverInfected].Infections * share;
        sum.Spreading += spreading * share;
        sum.AddOutcomes(severe, risks);
        return infections - severe * risks.Fatality;
    }

    private void Wane(Efficacy[] byCohort, int strainsInPlay)
    {
        poolsInUse = PoolOf(byCohort.Length, 0);
        for (var strain = 0; strain < strainsInPlay; strain++)
        {
            for (var pool = 1; pool < poolsInUse; pool++)
            {
                var (cohort, earlier) = Math.DivRem(pool - 1, strains.Length);
                natural[strain][pool] = byCohort[cohort].Evaded(earlier == strain ? 0 : strains[strain].Disease.Escape);
                unvaccinated[strain][pool] = Leak.Of(natural[strain][pool], yields[strain]);
            }

            for (var stratum = 0; stratum < firstStrata[^1]; stratum++) AgeRecovered(stratum, strain);
        }
    }

    private void FindLeaks(int g, int k, int strain)
    {
        var (share, mean) = strata[g][k].ByDay[day];
        var byDose = mean.Evaded(strains[strain].Disease.Escape);
        var leak = LeaksOf(g, k, strain);
        for (var pool = 0; pool < leak.Length; pool++)
        {
            var withoutDose = unvaccinated[strain][pool];
            leak[pool] = share == 0 ? withoutDose : withoutDose.Toward(Leak.Of(byDose.Or(natural[strain][pool]), yields[strain]), share);
        }
    }

    private void AgeRecovered(int stratum, int strain)
    {
        var own = people.Span.Slice(stratum * pools, pools);
        foreach (var (from, to, share) in cohorts!.MovesOn(day))
        {
            var moved = own[PoolOf(from, strain)] * share;
            own[PoolOf(from, strain)] -= moved;
            own[PoolOf(to, strain)] += moved;
        }

        own[PoolOf(RecoveryCohorts.Fresh, strain)] += recoveries!.Take(stratum, strain, day);
    }

    private Span<T> PoolsOf(int g, int k) => people.Span.Slice((firstStrata[g] + k) * pools, poolsInUse);

    private Span<Leak> LeaksOf(int g, int k, int strain) => leaks.AsSpan(((firstStrata[g] + k) * strains.Length + strain) * pools, poolsInUse);

    private int PoolOf(int cohort, int strain) => 1 + cohort * strains.Length + strain;
}
