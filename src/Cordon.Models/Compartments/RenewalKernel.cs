using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>Renewal dynamics with one policy in each SIMD lane. <see cref="RenewalEngine"/> is its plain twin.</summary>
internal sealed class RenewalKernel<T> : IKernel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int days;
    private readonly bool tests;
    private readonly TestAndTrace<T> usual;
    private readonly LaneRates<T> laneRates;
    private readonly RenewalEquation<T> equation;
    private readonly LaneFigures<T> booked;
    private readonly LaneTiers<T> tiers;

    /// <param name="figures">Those that will be measured.</param>
    /// <param name="watched">The signal of the tiers that will be run.</param>
    public RenewalKernel(CompartmentModel model, int phases, IEnumerable<Figure> figures, Signal? watched = null)
    {
        days = model.Horizon.Days;
        tests = model.Renewal.Detection is not null;
        usual = TestAndTrace<T>.Under(model, null);
        laneRates = new(model, phases);
        var measured = figures.SelectMany(figure => model.Renewal.Terms.GetValueOrDefault(figure.Form!.Value.Series, [])).ToArray();
        var measuresTests = measured.Any(term => term.Entry is Entry.Tests or Entry.Detected);
        equation = new(model, measuresTests || watched == Signal.Cases, booksAll: measured.Any(term => term.Entry > Entry.Quarantined));
        equation.Susceptibles.ExpectManyRuns();
        var series = new LaneSeries<T>(model.Renewal.Terms, equation.Ledger, days);
        booked = new(model, series);
        tiers = new(model.Spec, series);
    }

    public T Measure(Figure figure) => booked.Measure(figure);

    public ReadOnlySpan<T> Absent(Absence? absence) => booked.Absent(absence);

    public void Run(PolicyBatch batch, int first)
    {
        laneRates.Load(batch, first);
        equation.Reset();
        booked.Reset();
        for (var day = 0; day < days; day++)
        {
            if (batch.Ladders is null) laneRates.MoveTo(day);
            else laneRates.MoveTo(day, tiers.On(day, batch, first));
            var rules = !tests ? usual : new TestAndTrace<T>(
                laneRates.Setting(batch, first, Dial.TestsPerDay, usual.TestsPerDay), laneRates.Setting(batch, first, Dial.Tracing, usual.Tracing));
            equation.BeginDay(day);
            equation.Spread(day, laneRates.Today, rules);
        }
    }
}
