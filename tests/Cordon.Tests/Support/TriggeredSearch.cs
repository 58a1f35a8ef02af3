namespace Cordon.Tests.Support;

/// <summary>What a <see cref="TownStudy"/> needs for a search of tiers over draws.</summary>
internal static class TriggeredSearch
{
    public const string Text = """
        [hospital]
        admission = 0.3
        delay_days = 3
        [[vaccines]]
        name = "v"
        against_infection = 1
        first_day = 70
        per_day = 200
        [uncertainty]
        draws = 20
        compartments.transmission = [0.65, 1.1]
        agents.transmission = [0.015, 0.03]
        [search]
        kind = "triggered"
        activities = ["work", "leisure", "education"]
        masks = true
        signal_delay_days = 2
        review_days = 3
        shortest_days = 6
        thresholds = [0, 300, 500, 1000, 1500, 2000, 3000]
        evaluations = 1500
        shortlist = 3
        tune = false

        """;
}
