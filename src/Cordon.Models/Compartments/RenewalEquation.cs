using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>One day after another of the renewal equation, with one policy in each lane. It allocates nothing once it is made.</summary>
internal sealed class RenewalEquation<T>
    where T : unmanaged, ILanes<T>
{
    // In cases. Below it, a strain that nobody brings in spreads ever less.
    private const double LeastInfectiousness = 0.1;

    private readonly double lostAtHome, severityAtHome, admissionsFactor, deathsFactor;
    private readonly GroupStrain[] strains;
    private readonly int groups, passesADay;
    private readonly bool booksAll, canDieOut;
    private readonly Ledger<T> ledger;
    private readonly Containment<T>? containment;

    // By strain and day, the force from outside; and by day, one more than the last strain that has arrived.
    private readonly double[][] imported;
    private readonly int[] arrived;

    // At strain · groups + group.
    private readonly AlignedArray<T> away, household, atRisk, exposure, atHome;

    // By group, the relative variance of exposure.
    private readonly double[] variances;

    // Working memory: at group · strains + strain, by group, and by strain.
    private readonly AlignedArray<T> forces, forcesAtHome;
    private readonly AlignedArray<T> totalForces, chances;
    private readonly AlignedArray<Incidence<T>> incidenceByStrain;

    /// <param name="countsTests">Without it the ledger's tests and detections may be left out, which saves time and changes nothing else.</param>
    /// <param name="booksAll">Without it the ledger ends with <see cref="Entry.Quarantined"/>.</param>
    public RenewalEquation(CompartmentModel model, bool countsTests, bool booksAll = true)
    {
        var tuning = model.Tuning;
        lostAtHome = 1 - model.OnwardAtHome;
        severityAtHome = tuning.SeverityAtHome;
        admissionsFactor = tuning.Admissions;
        deathsFactor = tuning.Deaths;
        strains = model.Renewal.Strains;
        groups = model.Groups;
        var days = Enumerable.Range(0, model.Horizon.Days);
        this.booksAll = booksAll;
        var last = booksAll ? Entry.InfectionsAtHome : Entry.Quarantined;
        ledger = new(last, strains.Length, groups, model.Horizon.Days, model.Spec.Past is null ? 0 : PastEpidemic.RecentDays);
        if (model.Spec.Past is { } past) BookPast(past);
        Susceptibles = new(model);
        containment = model.Renewal.Detection is { } detection ? new(model, detection, Ledger, countsTests) : null;
        imported = [.. strains.Select(strain => days.Select(day => strain.Disease.Imports.Hazard(day, model.Spec.Population.RealCount)).ToArray())];
        arrived = [.. days.Select(day => 1 + Math.Max(0, Array.FindLastIndex(strains, strain => strain.Disease.Imports.FirstDay <= day)))];

        away = new(strains.Length * groups);
        household = new(strains.Length * groups);
        atRisk = new(strains.Length * groups);
        exposure = new(strains.Length * groups);
        atHome = new(strains.Length * groups);
        variances = [.. model.Differences.ExposureVariance.Select((variance, g) => variance * tuning.Depletion(g))];
        passesADay = model.Renewal.PassesADay;
        canDieOut = model.Renewal.Cohorts is not null;
        forces = new(groups * strains.Length);
        forcesAtHome = new(groups * strains.Length);
        totalForces = new(groups);
        chances = new(groups);
        incidenceByStrain = new(strains.Length);
    }

    public Ledger<T> Ledger => ledger;

    public Susceptibles<T> Susceptibles { get; }

    /// <summary>On the infectiousness of those who are infectious at the start; null for none.</summary>
    public T? StartFactor { get; set; }

    /// <summary>The strains that play a part today. The methods below tell of these, once the day has been lived.</summary>
    public int Strains { get; private set; }

    /// <summary>The infectiousness of a group's cases, summed: I[j] in the force of infection.</summary>
    public T Infectiousness(int route, int strain, int j) => (route == CompartmentModel.Away ? away : household).Span[strain * groups + j];

    /// <summary>A group's people as the day began, each times their leak of infection.</summary>
    public T AtRisk(int strain, int g) => atRisk.Span[strain * groups + g];

    /// <summary>Their exposure away from home, against that of a mean member who is free to go out.</summary>
    public T Exposure(int strain, int g) => exposure.Span[strain * groups + g];

    public T InfectionsAtHome(int strain, int g) => atHome.Span[strain * groups + g];

    /// <summary>The share of the infectiousness away from home of a group's cases that isolation and quarantine leave, over a whole course.</summary>
    public T Uncontained(int strain, int j) => containment is null ? 1 : containment.Uncontained(strain, j);

    public void Reset()
    {
        Susceptibles.Reset();
        containment?.Reset();
    }

    /// <summary>Brings the susceptible to the start of a day.</summary>
    public void BeginDay(int day)
    {
        Strains = arrived[day];
        Susceptibles.BeginDay(day, Strains);
    }

    /// <param name="rates">As <see cref="ForceRates"/> lays them out.</param>
    public void Spread(int day, ReadOnlySpan<T> rates, in TestAndTrace<T> rules)
    {
        for (var row = 0; row < Strains * groups; row++)
        {
            ledger.At(Entry.Infections, row, day) = default;
            ledger.At(Entry.Spreading, row, day) = default;
            ledger.At(Entry.FirstCases, row, day) = default;
        }

        // Each step goes through all groups before the next begins, so that the processor works on several at once.
        containment?.BeginDay(day, Strains, rules);
        FindExposures();
        for (var passesLeft = passesADay - 1; passesLeft >= 0; passesLeft--)
        {
            SumInfectiousness(day);
            FindForces(day, rates);
            Infect(day, isFinal: passesLeft == 0);
        }

        containment?.EndDay(day, Strains, atHome.Span);
    }

    private void BookPast(PastEpidemic past)
    {
        foreach (var entry in (Entry[])[Entry.Infections, Entry.Spreading, Entry.FirstCases])
        {
            for (var strain = 0; strain < strains.Length; strain++)
            {
                for (var g = 0; g < groups; g++) Ledger.SetPast(entry, strain, g, GroupPast.Row(past, strains[strain].Severity, entry, strain, g));
            }
        }
    }

    // The most exposed go first. If exposure varies as a gamma, that of the rest is (S / S₀)^λ.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindExposures()
    {
        for (var strain = 0; strain < Strains; strain++)
        {
            var ofRest = exposure.Span.Slice(strain * groups, groups);
            Susceptibles.FindAtRisk(strain, atRisk.Span.Slice(strain * groups, groups), unselectedShares: ofRest);
            LaneFunctions.Power(ofRest, variances);
            for (var g = 0; g < ofRest.Length && containment is not null; g++) ofRest[g] *= containment.FreeShare;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SumInfectiousness(int day)
    {
        for (var strain = 0; strain < Strains; strain++)
        {
            var (curves, atStart, advantage) = (strains[strain].Infectiousness, strains[strain].AtStart, strains[strain].Advantage);
            var outside = away.Span.Slice(strain * groups, groups);
            var inside = household.Span.Slice(strain * groups, groups);
            ledger.Convolve(curves[CompartmentModel.Away], Entry.Spreading, strain, day, atStart, outside);
            ledger.Convolve(curves[CompartmentModel.Household], Entry.FirstCases, strain, day, atStart, inside);
            if (StartFactor.HasValue) ScaleStart(day, strain, outside, inside);
            containment?.Leave(outside, strain, day);
            for (var j = 0; j < outside.Length && advantage != 1; j++)
            {
                outside[j] *= advantage;
                inside[j] *= advantage;
            }

            if (canDieOut && imported[strain][day] == 0) LetDieOut(strain);
        }
    }

    private void ScaleStart(int day, int strain, Span<T> outside, Span<T> inside)
    {
        var (curves, atStart, further) = (strains[strain].Infectiousness, strains[strain].AtStart, StartFactor!.Value - 1);
        for (var j = 0; j < groups; j++)
        {
            outside[j] += further * (atStart[j] * curves[CompartmentModel.Away][j].FromStart.ElementAtOrDefault(day));
            inside[j] += further * (atStart[j] * curves[CompartmentModel.Household][j].FromStart.ElementAtOrDefault(day));
        }
    }

    // Otherwise a millionth of a case would wait for immunity to wane, and start a wave that no real town would have.
    private void LetDieOut(int strain)
    {
        var disease = strains[strain].Disease;
        var least = LeastInfectiousness * Math.Clamp(disease.InitialInfected + disease.Imports.PerDay, LaneFunctions.Tiny, 1);
        T all = default;
        foreach (var own in household.Span.Slice(strain * groups, groups)) all += own;
        if (!T.AnyAbove(least - all, 0)) return;
        var left = T.Min(1, all / least);
        for (var j = strain * groups; j < (strain + 1) * groups; j++)
        {
            away.Span[j] *= left;
            household.Span[j] *= left;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindForces(int day, ReadOnlySpan<T> rates)
    {
        var totals = totalForces.Span;
        for (var strain = 0; strain < Strains; strain++)
        {
            var outside = away.Span.Slice(strain * groups, totals.Length);
            var inside = household.Span.Slice(strain * groups, totals.Length);
            T fromOutside = imported[strain][day];
            for (var g = 0; g < totals.Length; g++)
            {
                var ratesAway = rates.Slice(g * groups, totals.Length);
                var ratesAtHome = rates.Slice((groups + g) * groups, totals.Length);
                T forceAway = default, forceAtHome = default;
                for (var j = 0; j < totals.Length; j++)
                {
                    forceAway += ratesAway[j] * outside[j];
                    forceAtHome += ratesAtHome[j] * inside[j];
                }

                var force = Exposure(strain, g) * forceAway + forceAtHome + fromOutside;
                forces.Span[g * strains.Length + strain] = force;
                forcesAtHome.Span[g * strains.Length + strain] = forceAtHome;
                totals[g] = strain == 0 ? force : totals[g] + force;
            }
        }

        for (var g = 0; g < totals.Length; g++) chances.Span[g] = LaneFunctions.AtLeastOne(totals[g]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Infect(int day, bool isFinal)
    {
        var incidence = incidenceByStrain.Span[..Strains];
        for (var g = 0; g < groups; g++)
        {
            var own = forces.Span.Slice(g * strains.Length, incidence.Length);
            Susceptibles.Expose(g, own, totalForces.Span[g], chances.Span[g], incidence, isFinal);
            for (var strain = 0; strain < own.Length; strain++)
            {
                var shareAtHome = forcesAtHome.Span[g * strains.Length + strain] / T.Max(own[strain], LaneFunctions.Tiny);
                Book(day, strain * groups + g, incidence[strain], shareAtHome);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int day, int row, in Incidence<T> incidence, T shareAtHome)
    {
        atHome.Span[row] = incidence.Infections * shareAtHome;
        ledger.At(Entry.Infections, row, day) = incidence.Infections;
        ledger.At(Entry.Spreading, row, day) = incidence.Spreading;
        ledger.At(Entry.FirstCases, row, day) = incidence.Spreading - incidence.Spreading * shareAtHome * lostAtHome;

        var severity = shareAtHome * (severityAtHome - 1) + 1;
        var (admitted, dying) = (severity * admissionsFactor, severity * deathsFactor);
        ledger.At(Entry.Admissions, row, day) = incidence.Admissions * admitted;
        ledger.At(Entry.IcuAdmissions, row, day) = incidence.IcuAdmissions * admitted;
        ledger.At(Entry.Deaths, row, day) = incidence.Deaths * dying;
        if (!booksAll) return;

        ledger.At(Entry.WorkYearsLost, row, day) = incidence.WorkYearsLost * dying;
        ledger.At(Entry.LifeYearsLost, row, day) = incidence.LifeYearsLost * dying;
        ledger.At(Entry.Reinfections, row, day) = T.Max(0, incidence.Infections - incidence.FirstInfections);
        ledger.At(Entry.InfectionsAtHome, row, day) = atHome.Span[row];
    }
}
