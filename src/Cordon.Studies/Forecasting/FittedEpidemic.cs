using Cordon.Formats.Surveillance;
using Cordon.Models.Compartments;
using Cordon.Models.Diseases;
using Cordon.Models.Drift;
using Cordon.Models.People;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Binding;
using Cordon.Studies.Calibration;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Forecasting;

/// <summary>The groups that a fit with schedules ran on.</summary>
/// <param name="Policy">The one in force, and after the last day seen <paramref name="AsNow"/>.</param>
internal sealed record Scheduled(CompartmentModel Model, Policy Policy, Phase AsNow);

/// <summary>An epidemic with drifting transmission, fitted to what was seen up to some day and carried on beyond it.</summary>
internal sealed class FittedEpidemic
{
    public const int MostWeeks = 12;

    // Without schedules the epidemic begins so long before its first count, which gives R time to settle.
    private const int DaysBeforeCounts = 21;

    // A start that the data have to correct by orders of magnitude would slow the fit, so it is guessed from so many first days.
    private const int DaysOfFirstGuess = 21;

    private readonly Lazy<double[][]> members;

    private FittedEpidemic(Study study, Surveyed surveyed, DriftModel model, BatchRunner runner, IStudyLog log)
    {
        Surveyed = surveyed;
        Model = model;
        Fit = log.Track("Fitting the drift of transmission", progress => new DriftFit(model, runner.Cancellation, progress));
        members = new(() => log.Track("Drawing the ensemble", _ => Fit.Draw(study.Calibration!.Drift.Members, study.KeyFor(SeedUse.Calibration))));
    }

    public Surveyed Surveyed { get; }

    public DriftModel Model { get; }

    public DriftFit Fit { get; }

    /// <summary>Null for a well-mixed population.</summary>
    public Scheduled? Scheduled { get; private init; }

    public double People { get; private init; }

    /// <summary>The disease's own times.</summary>
    public Disease Disease { get; private init; } = new();

    /// <summary>The points that are drawn around the most likely one.</summary>
    public double[][] Members => members.Value;

    public IEnumerable<string> Warnings => Fit.Converged
        ? Surveyed.Seen.Warnings
        : Surveyed.Seen.Warnings.Append("The fit did not converge. Check the series in fit.csv, and that start_date lies a few weeks before them.");

    /// <summary>The days that an epidemic needs beyond the last one seen.</summary>
    public static int DaysAhead(int weeks) => Math.Max(Continuation.Days, 7 * weeks + 7);

    /// <param name="daysBack">Older counts are left out; null for none.</param>
    public static FittedEpidemic WellMixed(Study study, SeenCounts seen, int? daysBack, int weeksAhead, BatchRunner runner, IStudyLog log)
    {
        var oldest = seen.LastDay + 1 - (daysBack ?? Study.MostDays);
        var firstDay = seen.Series.SelectMany(series => series.Believed).Select(row => row.FirstDay)
            .Where(day => day >= oldest).DefaultIfEmpty(oldest).Min();
        var recent = seen with { Series = [.. seen.Series.Select(series => series with { Believed = Since(series.Believed, firstDay) })] };
        var surveyed = new Surveyed(recent, firstDay - DaysBeforeCounts);
        var disease = study.Disease.Course.AtUsualAges() with { Hospital = study.Hospital?.AtUsualAges() };
        var people = study.Population.People!.Value;
        var epidemic = new WellMixed(disease, people, new Horizon(surveyed.Days + DaysAhead(weeksAhead), surveyed.DateOf(0)));

        var drift = study.Calibration!.Drift;
        var series = surveyed.Reporting(drift, (s, c) => [ShareOfClass(surveyed, s, c)]);
        var start = StartFor(epidemic, series, surveyed.Counts);
        var parameters = new DriftParameters(epidemic.Horizon, start, drift.Transmission, series, surveyed.Counts);
        var model = new DriftModel(epidemic, series, surveyed.Counts, parameters, runner);
        return new FittedEpidemic(study, surveyed, model, runner, log) { People = people, Disease = disease };

        static Observation[] Since(Observation[] rows, int day) => Array.FindAll(rows, row => row.FirstDay >= day);
    }

    /// <param name="groups">With <see cref="DaysAhead"/> days after the last one seen.</param>
    public static FittedEpidemic OnGroups(
        Study study, SeenCounts seen, CompartmentModel groups, Policy inForce, BindingContext context, BatchRunner runner, IStudyLog log)
    {
        var surveyed = new Surveyed(seen, 0);
        var asNow = HeldMeasures.Of(groups, inForce, surveyed.Days);
        var policy = HeldMeasures.Join(inForce, asNow, Policy.None);
        var epidemic = new GroupPaths(groups, policy, runner);

        var drift = study.Calibration!.Drift;
        var series = surveyed.Reporting(drift, (s, c) =>
        {
            var own = surveyed.Series[s];
            var counter = new Counter(study.Calibration, context, [new Cell(own.Position, surveyed.Classes[s][c], CellUse.Fitted)]);
            return counter.SharesOf(0, own.Section, groups.Disease, context);
        });
        var parameters = new DriftParameters(epidemic.Horizon, 0, drift.Transmission, series, surveyed.Counts);
        var model = new DriftModel(epidemic, series, surveyed.Counts, parameters, runner);
        return new FittedEpidemic(study, surveyed, model, runner, log)
        {
            Scheduled = new Scheduled(groups, policy, asNow),
            People = groups.Spec.Population.RealCount,
            Disease = groups.Disease,
        };
    }

    /// <summary>The whole epidemic at each point, with the days ahead.</summary>
    /// <param name="ahead">Holds on the days after the last one seen that it has a phase for; null leaves all as it is now.</param>
    public Outcome[] Run(IReadOnlyList<double[]> points, Policy? ahead, BatchRunner runner)
    {
        var epidemic = ahead is not null && Scheduled is var (groups, policy, asNow)
            ? new GroupPaths(groups, HeldMeasures.Join(policy, asNow, ahead), runner)
            : Model.Epidemic;
        return epidemic.Run([.. points.Select(Model.Parameters.PathAt)], epidemic.Horizon.Days);
    }

    // Nothing tells how events are spread over the classes, so they are as the counts were.
    private static double ShareOfClass(Surveyed surveyed, int series, int reported)
    {
        var counts = Array.FindAll(surveyed.Counts, count => count.Series == series);
        var own = Array.FindAll(counts, count => count.Class == reported);
        var alongside = counts.Where(count => count.FirstDay >= own[0].FirstDay && count.LastDay <= own[^1].LastDay);
        var reporting = ByAge.MeanOverUsualAges(surveyed.Series[series].Section.Reporting.FromBirth);
        return reporting * (own.Sum(count => count.Value) + 1) / (alongside.Sum(count => count.Value) + 1);
    }

    // The logarithm of the steady infections a day that would give the first counts.
    private static double StartFor(WellMixed epidemic, ReportedSeries[] series, ReportedCount[] counts)
    {
        var steady = epidemic.Run([new TransmissionPath([1])], 1)[0];
        var first = Array.FindAll(counts, count => count.FirstDay < counts[0].FirstDay + DaysOfFirstGuess);
        var perInfection = first.Sum(count =>
        {
            var own = series[count.Series];
            return count.Days * steady.On(own.Events, 0) * own.Shares[count.Class][0] * Math.Exp(own.Level.Mean);
        });
        return Math.Log((first.Sum(count => count.Value) + 1) / Math.Max(1e-9, perInfection));
    }
}
