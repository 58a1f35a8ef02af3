using Cordon.Formats.Surveillance;
using Cordon.Models.Drift;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Calibration;
using Cordon.Studies.Tables;
using MathNet.Numerics.Statistics;

namespace Cordon.Studies.Forecasting;

/// <summary>One day's value over the members: its median and the ends of its 95 % band.</summary>
internal readonly record struct DayBand(DateOnly Date, double Median, double Low, double High)
{
    public static DayBand Of(DateOnly date, IEnumerable<double> members)
    {
        double[] sorted = [.. members];
        Array.Sort(sorted);
        return new(date, At(0.5), At(0.025), At(0.975));

        double At(double level) => SortedArrayStatistics.Quantile(sorted, level);
    }
}

/// <summary>What the members of a fit say: the counts, the drifting quantities and R.</summary>
internal sealed class DriftTables(FittedEpidemic fitted, BatchRunner runner)
{
    public const string Drift = "drift.csv";

    private readonly Surveyed surveyed = fitted.Surveyed;

    /// <summary>Each member's epidemic, if all goes on as now.</summary>
    public Outcome[] Outcomes => field ??= fitted.Run(fitted.Members, null, runner);

    /// <summary>By day, from the first on which it is known.</summary>
    public DayBand[] R(Policy? ahead, int daysAhead)
    {
        var outcomes = ahead is null ? Outcomes : fitted.Run(fitted.Members, ahead, runner);
        var byMember = Array.ConvertAll(outcomes, outcome => InstantaneousR.Of(outcome, fitted.Model.Epidemic.GenerationTime));
        return
        [
            .. Enumerable.Range(0, surveyed.Days + daysAhead).Where(day => byMember.All(r => double.IsFinite(r[day])))
                .Select(day => DayBand.Of(surveyed.DateOf(day), byMember.Select(r => r[day]))),
        ];
    }

    public void WriteFit(TextWriter writer, string region)
    {
        var table = new TidyTable(writer, FitRow.Columns);
        var byMember = fitted.Model.Means(fitted.Members, fitted.Model.DaysSeen);
        foreach (var (i, count) in surveyed.Counts.Index().OrderBy(entry => entry.Item.Series))
        {
            var mean = fitted.Fit.Means[i];
            var variance = mean + mean * mean / fitted.Fit.Dispersions[count.Series] + byMember.Select(means => means[i]).Variance();
            table.Row(
                surveyed.Series[count.Series].Name, surveyed.Classes[count.Series][count.Class].Class, surveyed.DateOf(count.FirstDay), count.Days,
                count.Value, mean, true, CountAt(mean, variance, -1.96), CountAt(mean, variance, 1.96), region, count.FirstDay, CellUse.Fitted);
        }
    }

    public void WriteDrift(TextWriter writer)
    {
        var table = new TidyTable(writer, "quantity", "group", "date", "median", "low", "high");
        var parameters = fitted.Model.Parameters;
        foreach (var day in R(null, 0)) table.Row("r", Observation.Everyone, day.Date, day.Median, day.Low, day.High);
        Write("transmission", Observation.Everyone, (member, day) => Math.Exp(parameters.Transmission.On(day, fitted.Members[member])));
        Write("infections", Observation.Everyone, (member, day) => Outcomes[member].On(Series.Infections, day));
        foreach (var (s, series) in surveyed.Series.Index())
            Write($"level_of_{series.Name}", Observation.Everyone, (member, day) => Math.Exp(parameters.LevelOf(s).On(day, fitted.Members[member])));
        if (fitted.Scheduled?.Model is not { } model) return;

        foreach (var (earlier, variant) in model.Disease.Variants.Index())
        {
            Write($"share_of_{variant.Name}", Observation.Everyone, (member, day) =>
                Outcomes[member].On(SeriesSets.InfectionsOf(earlier + 1), day) / Math.Max(1e-9, Outcomes[member].On(Series.Infections, day)));
        }

        Write("ever_infected", Observation.Everyone, (member, day) => 1 - Outcomes[member].On(Series.Susceptible, day) / fitted.People);
        foreach (var (g, name) in model.Spec.Groups.Names.Index().Where(group => model.Groups > 1 && model.Sizes[group.Index] > 0))
            Write("ever_infected", name, (member, day) => 1 - Outcomes[member][Series.Susceptible, day, g] / model.Sizes[g]);

        void Write(string quantity, string group, Func<int, int, double> valueOf)
        {
            for (var day = 0; day < surveyed.Days; day++)
            {
                var band = DayBand.Of(surveyed.DateOf(day), fitted.Members.Select((_, member) => valueOf(member, day)));
                table.Row(quantity, group, band.Date, band.Median, band.Low, band.High);
            }
        }
    }

    // The quantile of a gamma with these moments at a normal score (Wilson and Hilferty 1931).
    private static double CountAt(double mean, double variance, double score)
    {
        var ninth = variance / (mean * mean) / 9;
        return Math.Round(mean * Math.Pow(Math.Max(0, 1 - ninth + score * Math.Sqrt(ninth)), 3));
    }
}
