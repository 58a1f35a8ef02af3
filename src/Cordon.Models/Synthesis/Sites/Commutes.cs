namespace Cordon.Models.Synthesis.Sites;

/// <summary>Where the workers of each zone go: as the matrix says, and by a gravity model where it is silent or pools zones.</summary>
internal sealed class Commutes
{
    private readonly IReadOnlyList<Zone> zones;
    private readonly ILookup<int, Flow> flows;
    private readonly double[] jobs;
    private readonly int[] everywhere;
    private readonly double reach, awayShare;

    public Commutes(Census census, SynthesisRules rules)
    {
        (zones, reach, flows) = (census.Zones, 1000 * rules.CommuteKm, census.Flows.Where(flow => flow.Count > 0).ToLookup(flow => flow.Home));
        everywhere = [.. Enumerable.Range(0, zones.Count)];
        var arriving = census.Flows.Where(flow => flow.Work.Length == 1).ToLookup(flow => flow.Work[0], flow => flow.Count);
        jobs = [.. zones.Select((zone, number) => zone.Jobs ?? (arriving.Contains(number) ? arriving[number].Sum() : zone.People / 2.0))];
        var commuters = census.Flows.Sum(flow => flow.Count);
        awayShare = rules.AwayShare
            ?? (commuters > 0 ? census.Flows.Where(flow => flow.Work.Length == 0).Sum(flow => flow.Count) / commuters : 0);
    }

    /// <summary>The share of a zone's workers who work in each zone, then the share who work outside the region.</summary>
    public double[] SharesFrom(int home)
    {
        Flow[] known = flows.Contains(home) ? [.. flows[home]] : [new(home, everywhere, 1 - awayShare), new(home, [], awayShare)];
        var (shares, total) = (new double[zones.Count + 1], known.Sum(flow => flow.Count));

        // A pooled flow is the rest: it goes to the zones that have no flow of their own from here.
        var named = known.Where(flow => flow.Work.Length == 1).Select(flow => flow.Work[0]).ToHashSet();
        foreach (var (_, work, count) in known)
        {
            if (work.Length == 0) shares[^1] += count / total;
            else if (work.Length == 1) shares[work[0]] += count / total;
            else Spread(count / total, zones[home], work.All(named.Contains) ? work : [.. work.Except(named)], shares);
        }

        return shares;
    }

    private void Spread(double share, Zone home, int[] among, double[] shares)
    {
        // Distances count from the nearest zone, so that far ones cannot all round to no pull.
        var distances = Array.ConvertAll(among, zone => home.DistanceTo(zones[zone]));
        var nearest = distances.Min();
        var pulls = among.Select((zone, i) => (jobs[zone] + 1e-9) * Math.Exp((nearest - distances[i]) / reach)).ToArray();
        var total = pulls.Sum();
        for (var i = 0; i < among.Length; i++) shares[among[i]] += share * pulls[i] / total;
    }
}
