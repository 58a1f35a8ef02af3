using Cordon.Models.Diseases;
using Cordon.Models.Measures;
using Cordon.Models.People;
using Cordon.Models.Policies;

namespace Cordon.Models.Runs;

/// <summary>What both models are built from. It is immutable: a variant is a copy made by <c>with</c>.</summary>
internal sealed record ModelSpec(Population Population, Groups Groups, Horizon Horizon, Disease Disease)
{
    public Holidays Holidays { get; init; } = Holidays.None;

    /// <summary>Null when nobody is vaccinated.</summary>
    public Campaigns? Campaigns { get; init; }

    /// <summary>Null when no contacts are traced.</summary>
    public TracingParameters? Tracing { get; init; }

    /// <summary>The share of an ordered cut that happens.</summary>
    public double Adherence { get; init; } = 1;

    /// <summary>What masks multiply transmission by. The default is a guess, near the fall in R in Leech et al. 2022.</summary>
    public double MaskFactor { get; init; } = 0.8;

    /// <summary>Null when a shortage of beds kills nobody.</summary>
    public Overflow? Overflow { get; init; }

    /// <summary>Null when the epidemic begins on day 0.</summary>
    public PastEpidemic? Past { get; init; }

    /// <summary>What that past gave of the series that tiers watch, from the day before day 0 back.</summary>
    public Lazy<Dictionary<Series, double[]>>? PastCounts { get; init; }

    /// <param name="day">Negative.</param>
    public double CountBefore(Series series, int day) => PastCounts?.Value[series].ElementAtOrDefault(-day - 1) ?? 0;

    /// <summary>The same with a further factor on transmission.</summary>
    public ModelSpec Drifted(double factor) => this with { Disease = Disease with { Season = Disease.Season.Times(factor) } };

    /// <summary>Whether anybody can be partly protected.</summary>
    public bool HasLeakyProtection => Disease.Reinfects || Campaigns is { Protect: true };

    /// <summary>All that R0 depends on, and nothing else. Specs that are equal in this have the same R0.</summary>
    public ModelSpec ForR0() => new(Population, Groups, new Horizon(1), Disease.InNaivePopulation());
}
