using Cordon.Models.Numerics;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>One day after another of the renewal equation, with one policy in each lane. It allocates nothing once it is made.</summary>
internal sealed class RenewalEquation<T>
    where T : unmanaged, ILanes<T>
{
    // In cases. Below it, a strain that nobody brings in spreads ever less.
    private const double LeastInfectiousness = 0.1;

    private readonly CompartmentModel model;
    private readonly Tuning tuning;
    private readonly GroupStrain[] strains;
    private readonly int groups;
    private readonly Containment<T>? containment;

    // By strain and day, the force from outside; and by day, one more than the last strain that has arrived.
    private readonly double[][] imported;
    private readonly int[] arrived;

    // At strain · groups + group.
    private readonly AlignedArray<T> away, household, atRisk, exposure, atHome, firstInfections;

    // Working memory, by strain.
    private readonly AlignedArray<T> forceByStrain, homeForceByStrain;
    private readonly AlignedArray<Incidence<T>> incidenceByStrain;

    /// <param name="countsTests">Without it the ledger's tests and detections may be left out, which saves time and changes nothing else.</param>
    public RenewalEquation(CompartmentModel model, bool countsTests)
    {
        this.model = model;
        tuning = model.Tuning;
        strains = model.Renewal.Strains;
        groups = model.Groups;
        var days = Enumerable.Range(0, model.Horizon.Days);
        Ledger = new(strains.Length, groups, model.Horizon.Days, model.Spec.Past is null ? 0 : PastEpidemic.RecentDays);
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
        firstInfections = new(strains.Length * groups);
        forceByStrain = new(strains.Length);
        homeForceByStrain = new(strains.Length);
        incidenceByStrain = new(strains.Length);
    }

    public Ledger<T> Ledger { get; }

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

    public T FirstInfections(int strain, int g) => firstInfections.Span[strain * groups + g];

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
        for (var strain = 0; strain < Strains; strain++)
        {
            for (var g = 0; g < groups; g++)
            {
                Ledger[Entry.Infections, strain, g][day] = default;
                Ledger[Entry.Spreading, strain, g][day] = default;
                Ledger[Entry.FirstCases, strain, g][day] = default;
            }
        }

        containment?.BeginDay(day, Strains, rules);
        FindExposures();
        for (var passesLeft = model.Renewal.PassesADay - 1; passesLeft >= 0; passesLeft--)
        {
            SumInfectiousness(day);
            for (var g = 0; g < groups; g++) Infect(day, g, rates, isFinal: passesLeft == 0);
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
    private void FindExposures()
    {
        for (var strain = 0; strain < Strains; strain++)
        {
            for (var g = 0; g < groups; g++)
            {
                var (now, unselected) = Susceptibles.AtRisk(g, strain);
                var variance = model.Differences.ExposureVariance[g] * tuning.Depletion(g);
                var ofRest = variance > 0 ? LaneFunctions.Power(T.Min(1, now / T.Max(unselected, LaneFunctions.Tiny)), variance) : 1;
                atRisk.Span[strain * groups + g] = now;
                exposure.Span[strain * groups + g] = containment is null ? ofRest : ofRest * containment.FreeShare;
            }
        }
    }

    private void SumInfectiousness(int day)
    {
        for (var strain = 0; strain < Strains; strain++)
        {
            var (curves, atStart, advantage) = (strains[strain].Infectiousness, strains[strain].AtStart, strains[strain].Advantage);
            for (var j = 0; j < groups; j++)
            {
                var outside = Ledger.Convolve(curves[CompartmentModel.Away][j], Entry.Spreading, strain, j, day, atStart[j]);
                var inside = Ledger.Convolve(curves[CompartmentModel.Household][j], Entry.FirstCases, strain, j, day, atStart[j]);
                if (StartFactor is { } factor)
                {
                    outside += (factor - 1) * (atStart[j] * curves[CompartmentModel.Away][j].FromStart.ElementAtOrDefault(day));
                    inside += (factor - 1) * (atStart[j] * curves[CompartmentModel.Household][j].FromStart.ElementAtOrDefault(day));
                }

                away.Span[strain * groups + j] = (containment is null ? outside : containment.Leave(outside, strain, j, day)) * advantage;
                household.Span[strain * groups + j] = inside * advantage;
            }

            if (model.Renewal.Cohorts is not null && imported[strain][day] == 0) LetDieOut(strain);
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

    private void Infect(int day, int g, ReadOnlySpan<T> rates, bool isFinal)
    {
        var forces = forceByStrain.Span[..Strains];
        var forcesAtHome = homeForceByStrain.Span;
        for (var strain = 0; strain < forces.Length; strain++)
        {
            T forceAway = default, forceAtHome = default;
            for (var j = 0; j < groups; j++)
            {
                forceAway += rates[g * groups + j] * away.Span[strain * groups + j];
                forceAtHome += rates[(groups + g) * groups + j] * household.Span[strain * groups + j];
            }

            forces[strain] = Exposure(strain, g) * forceAway + forceAtHome + imported[strain][day];
            forcesAtHome[strain] = forceAtHome;
        }

        var incidence = incidenceByStrain.Span[..Strains];
        Susceptibles.Expose(g, forces, incidence, isFinal);
        for (var strain = 0; strain < forces.Length; strain++)
            Book(day, strain, g, incidence[strain], forcesAtHome[strain] / T.Max(forces[strain], LaneFunctions.Tiny));
    }

    private void Book(int day, int strain, int g, in Incidence<T> incidence, T shareAtHome)
    {
        atHome.Span[strain * groups + g] = incidence.Infections * shareAtHome;
        firstInfections.Span[strain * groups + g] = incidence.FirstInfections;
        Ledger[Entry.Infections, strain, g][day] = incidence.Infections;
        Ledger[Entry.Spreading, strain, g][day] = incidence.Spreading;
        Ledger[Entry.FirstCases, strain, g][day] = incidence.Spreading - incidence.Spreading * shareAtHome * (1 - model.OnwardAtHome);
        var severity = shareAtHome * (tuning.SeverityAtHome - 1) + 1;
        var (admitted, dying) = (severity * tuning.Admissions, severity * tuning.Deaths);
        Ledger[Entry.Admissions, strain, g][day] = incidence.Admissions * admitted;
        Ledger[Entry.IcuAdmissions, strain, g][day] = incidence.IcuAdmissions * admitted;
        Ledger[Entry.Deaths, strain, g][day] = incidence.Deaths * dying;
        Ledger[Entry.WorkYearsLost, strain, g][day] = incidence.WorkYearsLost * dying;
        Ledger[Entry.LifeYearsLost, strain, g][day] = incidence.LifeYearsLost * dying;
    }
}
