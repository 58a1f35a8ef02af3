namespace Cordon.Models.Runs;

/// <summary>By group, what one person's absence takes from the economy, where a mean inhabitant's whole work is 1.</summary>
/// <param name="WhenInfectious">For each day of being so.</param>
/// <param name="WhenAway">When dead or in quarantine.</param>
internal sealed record Absence(double[] WhenInfectious, double[] WhenAway)
{
    /// <summary>People count by their group's hours at work, and the infectious only while they have symptoms.</summary>
    public static Absence OfWorkers(ModelSpec spec, double[,] hours)
    {
        var (population, groups, _, disease) = spec;
        var work = population.Activities.ToList().IndexOf("work");
        var byGroup = groups.Names.Select((_, group) => work < 0 ? groups.SizeOf(group) : hours[work, group]).ToArray();
        var all = byGroup.Sum();
        double[] away = [.. byGroup.Select((own, group) => own > 0 ? own / all * groups.People / groups.SizeOf(group) : 0)];
        var afterOnset = Math.Max(0, 1 - disease.Presymptomatic.Mean / disease.Infectious.Mean);
        var symptomatic = groups.MeanByAge(population, disease.Symptomatic.ValueByPerson(population));
        return new([.. away.Zip(symptomatic, (worth, ill) => worth * ill * afterOnset)], away);
    }

    /// <summary>A series on a day, with its groups weighted.</summary>
    public static double Sum(Outcome outcome, Series series, int day, double[]? weights)
    {
        if (!outcome.Has(series)) return 0;
        if (weights is null) return outcome.On(series, day);
        var sum = 0.0;
        for (var group = 0; group < weights.Length; group++) sum += weights[group] * outcome[series, day, group];
        return sum;
    }
}
