using Cordon.Models.Numerics;
using Cordon.Models.Policies;

namespace Cordon.Studies.Searching;

/// <summary>What one policy brings, on agents if the study has them.</summary>
/// <param name="Figures">Their low and high hold about 95 % of single runs.</param>
/// <param name="ByGroup">Each group's deaths and infections.</param>
internal sealed record Confirmed(
    IReadOnlyDictionary<string, Estimate> Figures,
    IReadOnlyList<(double Deaths, double Infections)> ByGroup,
    IReadOnlyDictionary<string, double[]> ByRun)
{
    /// <summary>The share of the runs in which a figure keeps to a cap.</summary>
    public double Held(string figure, double most) => ByRun[figure].Count(value => value <= most) / (double)ByRun[figure].Length;

    public double Deaths => Figures[Models.Runs.Figure.Deaths.Name].Mean;

    public double Infections => Figures[Models.Runs.Figure.Infections.Name].Mean;
}

/// <summary>The best calendar of one phase that costs no more than a policy with tiers, run in the same way.</summary>
/// <param name="GainPercent">By how much the tiers have less of the harm, with its 95 % confidence interval.</param>
internal sealed record Rival(Policy Policy, string Words, Confirmed Result, Estimate GainPercent)
{
    // A smaller gain would not pay for the trouble of tiers.
    private const double LeastGain = 5;

    public bool IsBeaten => GainPercent is { Mean: >= LeastGain, Low: > 0 };
}

/// <param name="Levers">Its distinct rules.</param>
internal sealed record Shortlisted(Policy Policy, string Words, int Levers, Confirmed Result, Stresses ByGroups)
{
    /// <summary>Null for a calendar, and for tiers that cost less than any.</summary>
    public Rival? Calendar { get; init; }

    /// <summary>The deaths under a stress: the confirmed ones, changed in the proportion in which groups change theirs.</summary>
    public double Under(Func<Stresses, double> stress) =>
        ByGroups.AsSearched > 0 ? Result.Deaths * stress(ByGroups) / ByGroups.AsSearched : stress(ByGroups);
}

/// <summary>A few simple policies along a front, from the cheapest on.</summary>
/// <param name="Runs">Of each policy.</param>
/// <param name="PrunedShare">Their hypervolume by groups, over that of as many policies of the front itself.</param>
internal sealed record Shortlist(IReadOnlyList<Shortlisted> Policies, Confirmed Nothing, ModelKind Model, int Runs, double PrunedShare)
{
    /// <summary>The row of the policy that the report shows on agents.</summary>
    public static int Middle(int policies) => policies / 2;

    public static string NameOf(int row) => $"plan-{(char)('A' + row)}";

    public static string CalendarOf(string plan) => $"calendar-{plan[^1]}";

    /// <summary>Whether most of the epidemic happens under the policy all the same, so that the immunity of the infected is what ends it.</summary>
    public bool ReliesOnHerdImmunity(Shortlisted entry, double people) => entry.Result.Infections > Math.Max(Nothing.Infections / 2, people / 4);

    /// <summary>By what share groups miss the deaths of each policy.</summary>
    public double[] Misses(Func<Shortlisted, double> byGroups) =>
        [.. Policies.Where(entry => entry.Result.Deaths > 0).Select(entry => Math.Abs(byGroups(entry) / entry.Result.Deaths - 1))];
}
