using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Models.Synthesis.Days;
using Cordon.Models.Synthesis.Homes;
using Cordon.Models.Synthesis.Sites;

namespace Cordon.Models.Synthesis;

internal sealed record SyntheticPopulation(Population Population, SynthesisFit Fit);

/// <summary>Census → households → days → places. Each step of each zone has its own random key, so threads change nothing.</summary>
internal static class Synthesizer
{
    // Numbers are part of every population: add new ones at the end.
    private enum Step { Homes, Days, Work, Schools, Outings }

    public static SyntheticPopulation Run(Census census, SynthesisRules rules, BatchRunner runner, Action<double>? progress = null)
    {
        var residents = new Residents(census, rules, KeyOf(Step.Homes), runner);
        if (residents.Count == 0) throw new InputException(null, $"a share of {rules.Share} keeps no household", "Raise it");
        progress?.Invoke(0.3);

        var plans = new WeekPlans(residents, census.Zones.Count, rules, KeyOf(Step.Days), runner);
        var draft = new Draft(census, rules, residents, plans, new SiteList(residents, census.Zones.Count), runner);
        var commutes = new Commutes(census, rules);
        var classes = Schools.Assign(draft, KeyOf(Step.Schools));
        var workplaces = Workplaces.Assign(draft, commutes, KeyOf(Step.Work));
        progress?.Invoke(0.5);

        var week = Itineraries.Make(draft, workplaces, classes, KeyOf(Step.Outings));
        progress?.Invoke(0.7);
        var fit = new SynthesisFit(draft, commutes, workplaces, week);
        return new SyntheticPopulation(BulkPopulation.Build(draft, week), fit);

        RandomKey KeyOf(Step step) => RandomKey.FromSeed(rules.Seed).For((int)step);
    }
}
