using System.Runtime.CompilerServices;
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
    private readonly RecoveryCohorts? cohorts;
    private readonly Recoveries<T>? recoveries;
    private readonly Leaks leaks;
    private readonly int strains, pools;

    // Those of all groups, one group after another; and by group, the number of its first.
    private readonly Stratum[] strata;
    private readonly int[] firstStrata;

    // At stratum · strains + strain, where its leaks begin.
    private readonly int[] firstLeaks;

    // At stratum · pools + pool.
    private readonly AlignedArray<T> people;

    // Working memory, by pool.
    private readonly AlignedArray<T> exposedByPool;
    private readonly (int Strain, int DaysAgo, double People)[][]? latestInfections;
    private Leak[][]? leaksByDay;
    private Leak[] todaysLeaks = [];
    private int day, poolsInUse;

    public Susceptibles(CompartmentModel model)
    {
        var byGroup = model.Renewal.Strata;
        this.model = model;
        strains = model.Renewal.Strains.Length;
        cohorts = model.Renewal.Cohorts;
        leaks = new Leaks(model);
        pools = leaks.Pools;
        strata = [.. byGroup.SelectMany(own => own)];
        firstStrata = new int[byGroup.Length + 1];
        for (var g = 0; g < byGroup.Length; g++) firstStrata[g + 1] = firstStrata[g] + byGroup[g].Length;
        firstLeaks = [.. Enumerable.Range(0, strata.Length * strains).Select(row => leaks.StartOf(row / strains, row % strains))];
        people = new(strata.Length * pools);
        exposedByPool = new(pools);
        latestInfections = model.Spec.Past is { } past ? [.. byGroup.Select((_, g) => past.LatestInfections(g).ToArray())] : null;
        recoveries = cohorts is null ? null : new Recoveries<T>(model.Renewal.Strains, strata.Length);
    }

    /// <summary>Says that very many runs will follow.</summary>
    public void ExpectManyRuns() => leaksByDay = model.LeaksByDay;

    public void Reset()
    {
        people.Span.Clear();
        recoveries?.Reset();
        poolsInUse = 1;
        for (var g = 0; g < model.Groups; g++)
        {
            for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++)
            {
                var (share, _, risks) = strata[k];
                PoolsOf(k)[NeverInfected] = share * model.InitialSusceptible[g];
                recoveries?.AddAtStart(k, share * model.InitialInfectious[g] * (1 - risks[0].Fatality));
                if (latestInfections is not null) AddPast(k, latestInfections[g]);
            }
        }
    }

    /// <param name="strainsInPlay">Those after them have not arrived yet.</param>
    public void BeginDay(int today, int strainsInPlay)
    {
        day = today;
        todaysLeaks = leaksByDay?[day] ?? leaks.On(day);
        if (cohorts is null) return;
        poolsInUse = leaks.PoolsInUse(day);
        for (var strain = 0; strain < strainsInPlay; strain++) AgeRecovered(strain);
    }

    public T NeverInfectedIn(int g)
    {
        T sum = default;
        for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++) sum += PoolsOf(k)[NeverInfected];
        return sum;
    }

    /// <summary>A group's people, each times what their protection leaves of the first strain's hazard.</summary>
    public T UnprotectedIn(int g)
    {
        T sum = default;
        for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++)
        {
            var own = PoolsOf(k);
            var (share, byDose) = strata[k].ByDay[day];
            for (var pool = 0; pool < own.Length; pool++)
            {
                var natural = leaks.Natural(day, 0, pool);
                sum += own[pool] * (1 - Functions.Lerp(natural.Infection, byDose.Or(natural).Infection, share));
            }
        }

        return sum;
    }

    /// <param name="atRisk">Gets each group's people, each times their leak of infection.</param>
    /// <param name="unselectedShares">
    /// Gets that sum over what it would be if everyone in a stratum had the mean leak of those who will be infected next. That is S / S₀
    /// where immunity is complete, and 1 where infection has left all alike.
    /// </param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void FindAtRisk(int strain, Span<T> atRisk, Span<T> unselectedShares)
    {
        for (var g = 0; g < atRisk.Length; g++)
        {
            T now = default, unselected = default;
            var untouched = 0.0;
            for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++)
            {
                var own = PoolsOf(k);
                var leak = LeaksOf(k, strain, own.Length);
                T sum = default, squares = default;
                for (var pool = 0; pool < own.Length; pool++)
                {
                    T ofPool = leak[pool].Infections;
                    var open = own[pool] * ofPool;
                    sum += open;
                    squares += open * ofPool;
                }

                now += sum;
                if (cohorts is null) untouched += strata[k].Share * leak[NeverInfected].Infections;
                else unselected += squares / T.Max(sum, LaneFunctions.Tiny) * (strata[k].Share * model.InitialSusceptible[g]);
            }

            atRisk[g] = now;
            unselectedShares[g] = now / T.Max(unselected + untouched * model.InitialSusceptible[g], LaneFunctions.Tiny);
        }
    }

    /// <summary>Puts a group under today's forces of infection.</summary>
    /// <param name="forces">By strain, on someone without protection. Strains that have not arrived yet may be left off the end.</param>
    /// <param name="total">F, their sum.</param>
    /// <param name="chance">1 − e^−F.</param>
    /// <param name="isFinal">Whether the infected leave their pools.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expose(int g, ReadOnlySpan<T> forces, in T total, in T chance, Span<Incidence<T>> incidence, bool isFinal)
    {
        // At leak σ the chance 1 − e^−σF is taken as σ · (slope − σ · bend). That is exact at σ = 1, has the true slope at 0, and only rises.
        var slope = T.Min(total, chance + chance);
        var bend = slope - chance;
        if (cohorts is null && strains == 1) ExposeOnce(g, slope, bend, ref incidence[0], isFinal);
        else if (forces.Length == 1) ExposeToFirstStrain(g, total * (1 / T.Max(total, LaneFunctions.Tiny)), slope, bend, ref incidence[0], isFinal);
        else ExposeToAll(g, forces, 1 / T.Max(total, LaneFunctions.Tiny), slope, bend, incidence, isFinal);
    }

    // Each stratum has its share of those who were infected before day 0.
    private void AddPast(int k, (int Strain, int DaysAgo, double People)[] infections)
    {
        var own = people.Span.Slice(k * pools, pools);
        foreach (var (strain, daysAgo, inGroup) in infections)
        {
            var infected = inGroup * strata[k].Share;
            own[NeverInfected] = T.Max(0, own[NeverInfected] - infected);
            if (recoveries is null) continue;
            var recoveredDaysAgo = daysAgo - recoveries.DelayOf(strain);
            if (recoveredDaysAgo <= 0)
            {
                recoveries.Add(k, strain, -daysAgo, infected);
                continue;
            }

            var (younger, older, share) = cohorts!.Around(recoveredDaysAgo);
            own[PoolOf(younger, strain)] += infected * (1 - share);
            own[PoolOf(older, strain)] += infected * share;
        }
    }

    // ExposeToAll where there is one strain and no reinfection, so that a stratum is one pool.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ExposeOnce(int g, in T slope, in T bend, ref Incidence<T> incidence, bool isFinal)
    {
        Incidence<T> sum = default;
        var own = people.Span;
        for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++)
        {
            ref readonly var leak = ref todaysLeaks[firstLeaks[k]];
            var exposed = own[k] * (slope - bend * leak.Infections);
            var infections = exposed * leak.Infections;
            if (isFinal) own[k] = T.Max(default, own[k] - infections);
            sum.Infections += infections;
            sum.Spreading += exposed * leak.Spreading;
            sum.AddOutcomes(exposed * leak.Severe, strata[k].Risks[0]);
        }

        sum.FirstInfections = sum.Infections;
        incidence = sum;
    }

    // ExposeToAll where one strain is in play, in one pass over the pools.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ExposeToFirstStrain(int g, T share, T slope, T bend, ref Incidence<T> incidence, bool isFinal)
    {
        incidence = default;
        for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++)
        {
            var own = PoolsOf(k);
            var leak = LeaksOf(k, 0, own.Length);
            T infections = default, spreading = default, severe = default, first = default;
            for (var pool = 0; pool < own.Length; pool++)
            {
                T ofPool = leak[pool].Infections;
                var (before, mean) = (own[pool], share * ofPool);
                var exposed = before * (slope - mean * bend);
                if (isFinal) own[pool] = T.Max(default, before - exposed * mean);
                infections += exposed * ofPool;
                spreading += exposed * leak[pool].Spreading;
                severe += exposed * leak[pool].Severe;
                if (pool == NeverInfected) first = infections;
            }

            ref readonly var risks = ref strata[k].Risks[0];
            infections *= share;
            severe *= share;
            incidence.Infections += infections;
            incidence.FirstInfections += first * share;
            incidence.Spreading += spreading * share;
            incidence.AddOutcomes(severe, risks);
            if (isFinal) recoveries?.Add(k, 0, day, infections - severe * risks.Fatality);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ExposeToAll(int g, ReadOnlySpan<T> forces, T perForce, T slope, T bend, Span<Incidence<T>> incidence, bool isFinal)
    {
        incidence.Clear();
        for (var k = firstStrata[g]; k < firstStrata[g + 1]; k++)
        {
            var own = PoolsOf(k);
            var exposed = exposedByPool.Span[..own.Length];
            exposed.Clear();
            for (var strain = 0; strain < forces.Length; strain++)
            {
                var share = forces[strain] * perForce;
                var ofStrain = LeaksOf(k, strain, own.Length);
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
                var survivors = Add(ref incidence[strain], exposed, forces[strain] * perForce, k, strain);
                if (isFinal) recoveries?.Add(k, strain, day, survivors);
            }
        }
    }

    // Returns those of the stratum's infected who will survive.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Add(ref Incidence<T> sum, ReadOnlySpan<T> exposed, T share, int k, int strain)
    {
        var leak = LeaksOf(k, strain, exposed.Length);
        T infections = default, spreading = default, severe = default;
        for (var pool = 0; pool < exposed.Length; pool++)
        {
            infections += exposed[pool] * leak[pool].Infections;
            spreading += exposed[pool] * leak[pool].Spreading;
            severe += exposed[pool] * leak[pool].Severe;
        }

        var risks = strata[k].Risks[strain];
        infections *= share;
        severe *= share;
        sum.Infections += infections;
        sum.FirstInfections += exposed[NeverInfected] * leak[NeverInfected].Infections * share;
        sum.Spreading += spreading * share;
        sum.AddOutcomes(severe, risks);
        return infections - severe * risks.Fatality;
    }

    private void AgeRecovered(int strain)
    {
        var all = people.Span;
        foreach (var (from, to, share) in cohorts!.MovesOn(day))
        {
            var (source, target) = (PoolOf(from, strain), PoolOf(to, strain));
            for (var first = 0; first < all.Length; first += pools)
            {
                var moved = all[first + source] * share;
                all[first + source] -= moved;
                all[first + target] += moved;
            }
        }

        for (var k = 0; k < strata.Length; k++) all[k * pools + PoolOf(RecoveryCohorts.Fresh, strain)] += recoveries!.Take(k, strain, day);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<T> PoolsOf(int k) => people.Span.Slice(k * pools, poolsInUse);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Leak> LeaksOf(int k, int strain, int count) => new(todaysLeaks, firstLeaks[k * strains + strain], count);

    private int PoolOf(int cohort, int strain) => 1 + cohort * strains + strain;
}
