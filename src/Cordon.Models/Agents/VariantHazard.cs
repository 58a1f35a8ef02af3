using Cordon.Models.Diseases;
using Cordon.Models.Runs;

namespace Cordon.Models.Agents;

/// <summary>The factor on the first strain's hazard that gives a variant its R0 among agents.</summary>
/// <param name="IsReached">False if no factor does. The ratio of the R0s then stands for it.</param>
internal sealed record VariantHazard(double Factor, bool IsReached = true)
{
    // Of R0 to the hazard, in the regions that were tried.
    private const double UsualElasticity = 0.77;

    /// <summary>A known factor, after the variant's R0 has changed by a ratio near 1.</summary>
    public static double Near(double factor, double ratio) => ratio == 1 ? factor : factor * Math.Pow(ratio, 1 / UsualElasticity);

    /// <param name="r0">The first strain's; null to measure it.</param>
    public static VariantHazard Of(Variant variant, ModelSpec spec, AgentParameters parameters, double? r0, BatchRunner runner)
    {
        var ratio = variant.Transmission;
        if (ratio == 1 && !variant.HasOwnInfectiousTime || parameters.Link == Link.Logit || parameters.Transmission == 0) return new(ratio);

        var wanted = ratio * (r0 ?? new AgentR0(spec, runner).Measure(parameters).R0);
        var meter = new AgentR0(spec with { Disease = variant.Of(spec.Disease) }, runner);
        var search = new TransmissionSearch(meter, parameters with { FollowedShare = AgentR0.FollowedShareAt(wanted) });
        var guess = Math.Pow(ratio, 1 / UsualElasticity) * parameters.Transmission;
        try
        {
            return wanted > 0 ? new(search.For(wanted, guess) / parameters.Transmission) : new(ratio);
        }
        catch (InputException)
        {
            return new(ratio, IsReached: false);
        }
    }
}
