using Cordon.Models.Agents;
using Cordon.Models.Compartments;
using Cordon.Models.Diseases;

namespace Cordon.Models.Mixing;

/// <summary>
/// Scales agents to a disease that is near one for which they are solved, with no run: each activity's hazard changes in the proportion
/// in which that of their twin among groups does. <see cref="AgentMixing"/> and <see cref="TransmissionSearch"/> are its plain twin.
/// </summary>
internal static class TwinScaling
{
    /// <summary>By activity, the twin's rate of infection at an R0; null if it cannot reach that.</summary>
    /// <param name="twin">Renewal dynamics with one contact at a time.</param>
    /// <param name="targets">Null if all places count alike.</param>
    public static double[]? RatesOf(CompartmentModel twin, MixingTargets? targets, double r0)
    {
        var solved = targets is null ? null : new GroupMixing(twin, targets).Solve();
        if (solved?.IsTooThin == true) return null;
        var parameters = twin.Parameters with { MembersDiffer = true, Mixing = solved?.Factors };
        var scaled = new CompartmentModel(twin.Spec.ForR0(), twin.Contacts, parameters, twin.Severity).WithR0(r0, orNearest: true);
        if (r0 == 0 || scaled.R0() < 0.999 * r0) return null;
        return [.. Enumerable.Range(0, twin.Activities).Select(activity => scaled.Parameters.Transmission[0] * (solved?.Factors[activity] ?? 1))];
    }

    /// <summary>The transmission and the mixing of solved agents, after the twin's rates have gone from these to those.</summary>
    public static (double Transmission, double[]? Mixing) Of(AgentParameters solved, double[] before, double[] after)
    {
        var overall = after.Sum() / before.Sum();
        var mixing = solved.Mixing?.Select((factor, activity) => before[activity] > 0 ? factor * after[activity] / before[activity] / overall : 0);
        return (solved.Transmission * overall, mixing?.ToArray());
    }
}
