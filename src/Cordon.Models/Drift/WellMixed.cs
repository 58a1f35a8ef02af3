using Cordon.Models.Compartments;
using Cordon.Models.Diseases;
using Cordon.Models.People;
using Cordon.Models.Runs;

namespace Cordon.Models.Drift;

/// <summary>
/// The renewal equation for people without schedules: I(t) = R(t) · Σ w(k) · I(t − k). The path is R itself, with all that immunity and
/// measures do to it. Before day 0 there were as many infections a day as the path's start.
/// </summary>
internal sealed class WellMixed : IEpidemicPaths
{
    private const int LongestDelay = 90;
    private const double Tail = 1e-3;

    // For a disease that gives no chance. It only sets the scale, which the fit then corrects.
    private const double UsualChance = 0.01;

    private static readonly Series[] Recorded = [Series.Infections, Series.Admissions, Series.Deaths];

    private readonly double people;
    private readonly Convolution admissions, deaths;

    /// <param name="disease">With one value for all ages.</param>
    public WellMixed(Disease disease, double people, Horizon horizon)
    {
        this.people = people;
        Horizon = horizon;
        var course = new CourseTiming(disease, disease.Infectious, atStart: false, LongestDelay);
        var (whenOut, _) = course.Infectiousness(disease.Symptomatic.Highest, 0);
        var byLag = new Convolution(whenOut.OverDaysOfCohort(), []).Trimmed(Tail).ByLag;
        double[] fromNextDay = [0, byLag.Take(2).Sum(), .. byLag.Skip(2)];
        var total = fromNextDay.Sum();
        GenerationTime = Array.ConvertAll(fromNextDay, share => share / total);

        var hospital = disease.Hospital ?? new Hospital();
        var admitted = EventTime.Of(hospital.Delay, EventTime.GridFor(hospital.Delay), LongestDelay);
        admissions = Following(admitted.ByDayOfCohort(), hospital.Admission.Highest);
        deaths = Following(course.Death.ByDayOfCohort(), disease.Fatality.Highest);
    }

    public Horizon Horizon { get; }

    public double[] GenerationTime { get; }

    public Outcome[] Run(IReadOnlyList<TransmissionPath> paths, int days) => [.. paths.Select(path => Run(path, days))];

    public PastEpidemic[] Pasts(IReadOnlyList<TransmissionPath> paths, int days) => Array.ConvertAll(Run(paths, days), outcome =>
    {
        var byPeriod = PastEpidemic.InPeriods(days, day => outcome.On(Series.Infections, day));
        return new PastEpidemic(PastEpidemic.PeriodsOf(days), [[byPeriod]], [[new Worth(1, 1, 1, 1)]], [Math.Min(people, byPeriod.Sum())]);
    });

    private static Convolution Following(double[] byLag, double chance) =>
        new Convolution(byLag, []).Trimmed(Tail) with { Share = chance > 0 ? chance : UsualChance };

    private Outcome Run(TransmissionPath path, int days)
    {
        var outcome = new Outcome(days, 1, Recorded);
        var spread = new Convolution(GenerationTime, []);
        var infections = new double[LongestDelay + days];
        infections.AsSpan(0, LongestDelay).Fill(path.AtStart);
        for (var day = 0; day < days; day++)
        {
            var today = LongestDelay + day;
            infections[today] = Math.Min(people, path.ByDay[day] * spread.On(today, infections, 0, 1, 0));
            outcome[Series.Infections, day, 0] = infections[today];
            outcome[Series.Admissions, day, 0] = admissions.On(today, infections, 0, 1, 0);
            outcome[Series.Deaths, day, 0] = deaths.On(today, infections, 0, 1, 0);
        }

        return outcome;
    }
}
