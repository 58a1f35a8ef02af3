using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Analysis;

/// <summary>How fast and where a run of the compartments spreads.</summary>
internal sealed class GroupSpread(CompartmentModel model, Policy policy, Outcome outcome)
{
    /// <summary>With no restriction; null if the model does not follow households.</summary>
    public double? HouseholdAttackRate => model.Parameters.MembersDiffer ? model.Households.AttackRate : null;

    private List<(DayRules Rules, StrainDay[] Strains)> Days => field ??= model.Routes == 1 ? DaysOfOneRoute() : DaysOfRenewal();

    /// <summary>
    /// Each day's reproduction number: that of its rules on an average day of the week, with its immunity, isolation and quarantine.
    /// Strains count by their share of the day's infections.
    /// </summary>
    public double[] ReByDay()
    {
        var re = new double[outcome.Days];
        var cases = model.Disease.Strains().Select(_ => Enumerable.Repeat(1.0, model.Routes * model.Groups).ToArray()).ToArray();
        double[][] contacts = [];
        DayRules yesterday = default;
        foreach (var (today, strains) in Days)
        {
            if (today.Day == 0 || today.Attendance != yesterday.Attendance || !ReferenceEquals(today.Phase, yesterday.Phase))
                contacts = model.WeeklyContacts(today.Phase, today.Attendance);
            var infections = strains.Sum(strain => strain.Infections.Sum());
            foreach (var (number, strain) in strains.Index())
            {
                var share = infections > 0 ? strain.Infections.Sum() / infections : number == 0 ? 1 : 0;

                // From yesterday's answer, as a decomposition a day is too slow for many groups.
                if (share > 0) re[today.Day] += share * today.Season * Eigen.SpectralRadius(NextGeneration(contacts, strain), cases[number]);
            }

            yesterday = today;
        }

        return re;
    }

    /// <summary>Infections by the activity of the contact, and last those from outside: each day's are shared as its force is.</summary>
    public double[] ByActivity()
    {
        var byActivity = Enumerable.Range(0, model.Activities).Select(activity => new ForceRates(model, activity)).ToArray();
        var infections = new double[model.Activities + 1];
        foreach (var (today, strains) in Days)
        {
            var rates = Array.ConvertAll(byActivity, activity => activity.On(today));
            foreach (var (strain, g) in strains.SelectMany(strain => Enumerable.Range(0, model.Groups).Select(g => (strain, g))))
            {
                var imported = (strain.Strain?.Disease ?? model.Disease).Imports.Hazard(today.Day, model.Spec.Population.RealCount);
                double[] forces = [.. rates.Select(own => Force(own, strain, g)), imported];
                var total = forces.Sum();
                for (var i = 0; i < forces.Length && total > 0; i++) infections[i] += strain.Infections[g] * forces[i] / total;
            }
        }

        return infections;
    }

    /// <summary>The mean time from an infection to those that it causes, early in an unrestricted epidemic. Null without a course.</summary>
    public double? GenerationDays()
    {
        if (model.Parameters.Dynamics != Dynamics.Renewal) return null;
        var matrix = model.NextGeneration(model.WeeklyContacts(null, null));
        var cases = new double[model.Routes * model.Groups];
        Eigen.SpectralRadius(matrix, cases);
        double caused = 0, days = 0;
        foreach (var (entry, offspring) in matrix.Index())
        {
            var (infected, infector) = Math.DivRem(entry, cases.Length);
            var curve = model.Renewal.Strains[0].Infectiousness[infected / model.Groups][infector % model.Groups].ByLag;
            if (offspring == 0) continue;
            caused += cases[infector] * offspring;
            days += cases[infector] * offspring * curve.Select((weight, lag) => weight * lag).Sum() / curve.Sum();
        }

        return days / caused;
    }

    private double[] NextGeneration(double[][] contacts, StrainDay today)
    {
        double[] away = [.. contacts[CompartmentModel.Away].Select((count, pair) => count * today.Uncontained[pair % model.Groups])];
        return model.NextGeneration(
            [away, .. contacts.Skip(1)], (route, g) => today.AtRisk[g] * (route == CompartmentModel.Away ? today.Exposure[g] : 1), today.Strain);
    }

    private double Force(double[] rates, StrainDay today, int g)
    {
        var force = 0.0;
        for (var i = 0; i < today.Sources.Length; i++)
        {
            var (route, j) = Math.DivRem(i, model.Groups);
            var exposure = route == CompartmentModel.Away ? today.Exposure[g] : 1;
            force += rates[(route * model.Groups + g) * model.Groups + j] * today.Sources[i] * exposure;
        }

        return force;
    }

    private List<(DayRules, StrainDay[])> DaysOfOneRoute()
    {
        var rules = new RuleBook(model.Spec);
        var followed = outcome.Followed(policy);
        var ones = ByGroup(_ => 1);
        return [.. Enumerable.Range(0, outcome.Days).Select((DayRules, StrainDay[]) (day) =>
        {
            var today = rules.On(day, day < model.Horizon.PolicyDays ? followed.PhaseOn(day) : null);
            var sources = Row(Series.Infectious, Math.Max(0, day - model.Parameters.LagDays));
            return (today, [new StrainDay(null, Row(Series.Infections, day), Row(Series.Susceptible, day), ones, ones, sources)]);
        })];

        double[] Row(Series series, int day) => ByGroup(g => outcome[series, day, g]);
    }

    // An outcome does not hold all this, so the policy is run again.
    private List<(DayRules, StrainDay[])> DaysOfRenewal()
    {
        List<(DayRules, StrainDay[])> days = [];
        var engine = new RenewalEngine(model, (today, equation) =>
            days.Add((today, [.. Enumerable.Range(0, equation.Strains).Select(strain => StrainDayOf(equation, today.Day, strain))])));
        engine.Run(policy, 0, CancellationToken.None);
        return days;
    }

    private StrainDay StrainDayOf(RenewalEquation<OneLane> equation, int day, int strain)
    {
        var infections = ByGroup(g => equation.Ledger[Entry.Infections, strain, g][day].Value);
        var onward = ByGroup(g => infections[g] > 0 ? equation.Ledger[Entry.Spreading, strain, g][day].Value / infections[g] : 1);
        return new StrainDay(
            model.Renewal.Strains[strain],
            infections,
            ByGroup(g => equation.AtRisk(strain, g).Value * onward[g]),
            ByGroup(g => equation.Exposure(strain, g).Value),
            ByGroup(j => equation.Uncontained(strain, j).Value),
            [.. Enumerable.Range(0, model.Routes).SelectMany(route => ByGroup(j => equation.Infectiousness(route, strain, j).Value))]);
    }

    private double[] ByGroup(Func<int, double> valueOf) => [.. Enumerable.Range(0, model.Groups).Select(valueOf)];

    /// <summary>One strain on one day, by group. See <see cref="RenewalEquation{T}"/>.</summary>
    /// <param name="AtRisk">Each also times what immunity would leave of their infectiousness.</param>
    /// <param name="Sources">The infectiousness, at route · groups + group.</param>
    private sealed record StrainDay(
        GroupStrain? Strain, double[] Infections, double[] AtRisk, double[] Exposure, double[] Uncontained, double[] Sources);
}
