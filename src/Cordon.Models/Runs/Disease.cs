using Cordon.Models.People;

namespace Cordon.Models.Runs;

/// <summary>What both models know of the disease. Counts are of real people, also when the population is a sample.</summary>
internal sealed record Disease
{
    /// <summary>People infectious at the start, who are not counted as infections. The default is a guess.</summary>
    public double InitialInfected { get; init; } = 10;

    /// <summary>The same by group, in place of <see cref="InitialInfected"/>.</summary>
    public IReadOnlyList<double>? InitialByGroup { get; init; }

    /// <summary>By group, the share of the others who are immune at the start; null for none.</summary>
    public IReadOnlyList<double>? Immune { get; init; }

    public Imports Imports { get; init; }

    /// <summary>Mean of the infectious time, in days (Cortes Balcells et al. 2025).</summary>
    public double InfectiousDays { get; init; } = 8;

    /// <summary>Standard deviation of the infectious time, in days; agents only (Cortes Balcells et al. 2025).</summary>
    public double InfectiousDaysSd { get; init; } = 2;

    /// <summary>The chance that an infection ends in death.</summary>
    public AgeTable Fatality { get; init; } = AgeTable.Constant(0);

    /// <summary>Null when admissions are not counted.</summary>
    public Hospital? Hospital { get; init; }

    /// <summary>The working years that each person's death would cost; null when they are not counted.</summary>
    public Func<int, double>? WorkYears { get; init; }

    /// <summary>The series that these options add to a run.</summary>
    public IEnumerable<Series> SeveritySeries =>
        [.. Hospital is null ? [] : new[] { Series.Admissions, Series.Beds }, .. WorkYears is null ? [] : new[] { Series.WorkYearsLost }];
}

/// <summary>Infection from outside, which reaches this many people a day. Those of them who are susceptible are infected.</summary>
internal readonly record struct Imports(double PerDay, int FirstDay, int LastDay)
{
    /// <summary>Each person's hazard on that day.</summary>
    public double Hazard(int day, double people) => FirstDay <= day && day <= LastDay ? PerDay / people : 0;
}
