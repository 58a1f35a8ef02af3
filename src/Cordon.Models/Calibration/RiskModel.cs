using Cordon.Models.Compartments;
using Cordon.Models.Numerics;
using Cordon.Models.People;

namespace Cordon.Models.Calibration;

/// <summary>A term that selection dropped, with the figures that it had then. It has no p if it was dropped for its VIF.</summary>
internal readonly record struct DroppedTerm(string Term, double Vif, double P);

/// <summary>Each person's risk of infection, from a regression on the terms that selection keeps (Cortes Balcells et al. 2022).</summary>
/// <param name="Coefficients">The intercept, then the terms kept.</param>
/// <param name="Vifs">Of the terms kept.</param>
internal sealed record RiskModel(IReadOnlyList<Coefficient> Coefficients, IReadOnlyList<double> Vifs, IReadOnlyList<DroppedTerm> Dropped)
{
    public const double HighestVif = 5, HighestP = 0.05;

    /// <summary>While a term has too high a VIF, or failing that too high a p, drops the worst one and fits again.</summary>
    public static RiskModel Fit(IReadOnlyList<(string Term, double[] Values)> terms, double[] cases, double[] people, bool select)
    {
        var (regression, kept, dropped) = (new LogisticRegression(cases, people), terms.ToList(), new List<DroppedTerm>());
        while (true)
        {
            // Of equals, the term that was listed last goes.
            var vifs = regression.Inflation(kept);
            var worst = Array.FindLastIndex(vifs, vif => vif > HighestVif && vif >= vifs.Max() * (1 - 1e-9));
            var p = double.NaN;
            if (!select || worst < 0)
            {
                var fit = regression.Fit(kept);
                p = fit.Skip(1).Select(coefficient => coefficient.P).Append(0).Max();
                if (!select || p <= HighestP) return new RiskModel(fit, vifs, dropped);
                worst = Array.FindLastIndex(fit, coefficient => coefficient.P == p) - 1;
            }

            dropped.Add(new DroppedTerm(kept[worst].Term, vifs[worst], p));
            kept.RemoveAt(worst);
        }
    }

    /// <summary>The paper's eqs. 3 to 5: P(contact | infection) / P(contact), with the expected cases as the infected.</summary>
    public static double BayesScale(Contacts contacts, IReadOnlyList<double> riskByGroup)
    {
        var (people, places) = ((double)contacts.Population.Count, (double)contacts.Population.Places.Count);
        var infected = riskByGroup.Select((risk, group) => risk * contacts.Groups.SizeOf(group)).Sum();
        var dailyContacts = people * Clock.SlotsPerDay * contacts.PerPerson(contacts.WeeklyMean(null, null));
        return dailyContacts > 0 ? infected * places / people / (dailyContacts / places) : 0;
    }

    /// <summary>Each group's mean predicted risk.</summary>
    /// <param name="valuesOf">A term's value for each person.</param>
    public double[] RiskByGroup(Groups groups, Func<string, double[]> valuesOf)
    {
        var terms = Coefficients.Skip(1).Select(coefficient => (coefficient.Value, Values: valuesOf(coefficient.Term))).ToArray();
        return groups.Mean(person => Functions.Logistic(Coefficients[0].Value + terms.Sum(term => term.Value * term.Values[person])));
    }
}
