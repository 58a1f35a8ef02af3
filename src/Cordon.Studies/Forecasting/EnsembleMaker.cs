using Cordon.Formats.Surveillance;
using Cordon.Models.Drift;
using Cordon.Models.Runs;
using Cordon.Studies.Ensembles;

namespace Cordon.Studies.Forecasting;

/// <summary>Turns a fit's points into the members of an <see cref="Ensemble"/>.</summary>
internal static class EnsembleMaker
{
    public static Ensemble Of(FittedEpidemic fitted, BatchRunner runner)
    {
        var today = fitted.Surveyed.Days;
        double[][] points = [fitted.Fit.Mode, .. fitted.Members];
        var paths = Array.ConvertAll(points, fitted.Model.Parameters.PathAt);
        var pasts = fitted.Model.Epidemic.Pasts(paths, today);

        // A study that starts from a member holds its transmission.
        var held = Array.ConvertAll(paths, path => path with { ByDay = [.. path.ByDay.Select((_, day) => path.ByDay[Math.Min(day, today)])] });
        var outcomes = fitted.Model.Epidemic.Run(held, today + Continuation.Days);
        var disease = fitted.Disease;
        var arrived = Enumerable.Range(0, 1 + disease.Variants.Count)
            .Where(strain => strain == 0 || disease.Variants[strain - 1].Imports.FirstDay < today).ToArray();
        int[][] classes = [.. fitted.Surveyed.Series.Select((_, s) => fitted.Surveyed.ClassesOn(s, today))];
        var members = runner.Map(points.Length, k => new Member(
            paths[k].ByDay[today],
            fitted.Surveyed.Series.Index()
                .ToDictionary(series => series.Item.Name, series => LevelsOf(fitted, series.Index, classes[series.Index], points[k])),
            [.. outcomes[k].Curve(Series.Infections).Skip(today)],
            pasts[k].EverInfected,
            Array.ConvertAll(arrived, strain => pasts[k].Infections[strain]),
            Array.ConvertAll(arrived, strain => pasts[k].Worths[strain])));
        return new Ensemble(
            EnsembleFile.Format,
            fitted.Surveyed.DateOf(today),
            [.. fitted.Scheduled?.Model.Spec.Groups.Names ?? [Observation.Everyone]],
            Array.ConvertAll(arrived, disease.NameOfStrain),
            pasts[0].PeriodDays,
            fitted.Scheduled is { } scheduled ? MeasuresOf(scheduled) : [],
            members);
    }

    // By the lowest age of each class. Ages without a class, and classes that are no ages, have the mean of the classes.
    private static Dictionary<int, double> LevelsOf(FittedEpidemic fitted, int series, int[] classes, double[] point)
    {
        var levels = Array.ConvertAll(classes, c => fitted.Model.Parameters.LevelOn(series, c, fitted.Surveyed.Days, point));
        var byAge = new Dictionary<int, double> { [0] = Math.Exp(levels.Average()) };
        foreach (var (c, level) in classes.Zip(levels))
        {
            if (fitted.Surveyed.Classes[series][c].Ages is { } ages) byAge[ages.From] = Math.Exp(level);
        }

        return byAge;
    }

    private static Dictionary<string, ActivityNow> MeasuresOf(Scheduled scheduled)
    {
        var spec = scheduled.Model.Spec;
        var kept = spec.Kept(scheduled.AsNow);
        return spec.Population.Activities.Index().ToDictionary(activity => activity.Item, activity => new ActivityNow(
            [.. spec.Groups.Names.Select((_, group) => kept.Attendance[activity.Index, group])], kept.Transmission?[activity.Index] ?? 1));
    }
}
