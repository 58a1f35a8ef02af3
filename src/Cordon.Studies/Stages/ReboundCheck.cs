using Cordon.Models;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Models.Search;
using Cordon.Studies.Loading;
using Cordon.Studies.Searching;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Stages;

/// <summary>Warns if a search without an aftermath has policies that only put deaths off until after the last day.</summary>
internal static class ReboundCheck
{
    private const long FurtherDays = 365;
    private const int PoliciesOfGroups = 6, PoliciesOfAgents = 3;

    // A rebound adds this share to a policy's deaths, and takes back this share of those that it seemed to prevent.
    private const double Noticeable = 0.25;

    public static void Run(LoadedStudy loaded, Front front, ModelKind kind)
    {
        var study = loaded.Study;
        if (study.WholeHorizon.AftermathDays > 0 || loaded.Spec.Disease.Fatality.Highest == 0) return;
        var longer = study.Varied([("aftermath_days", new Setting("aftermath_days", new Location(study.File), FurtherDays))]);
        var model = new LoadedStudy(longer, loaded.Runner, QuietLog.Silent, loaded).Models.Of(kind);
        var rows = FrontShape.Spread(front.Policies, front.Reference.Length, kind.IsRandom ? PoliciesOfAgents : PoliciesOfGroups);
        Policy[] policies = [Policy.None, .. rows.Select(row => front.Space.ToPolicy(front.Policies[row].Genes, Front.PolicyName(row)))];
        var deaths = loaded.Runner.Map(policies.Length, model.CreateEngine, (engine, i) =>
        {
            var curve = engine.Run(policies[i], 0, loaded.Runner.Cancellation).Curve(Series.Deaths).ToArray();
            return (policies[i].Name, Within: curve[..study.Horizon.Days].Sum(), Later: curve[study.Horizon.Days..].Sum());
        });

        var (name, within, later) = deaths.MaxBy(policy => policy.Later);
        var putOff = later - deaths[0].Later;
        if (putOff < Noticeable * Math.Max(within, deaths[0].Within - within) || putOff < 1) return;
        loaded.Log.Warn(
            $"The front hides a rebound: {name} has {within:N0} deaths by the last day, and {later:N0} more in the year after it. "
            + "Set aftermath_days = 365, or format = 2, so that the search counts them.");
    }
}
