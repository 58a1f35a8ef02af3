using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Compartments;

/// <summary>Renewal dynamics with one policy in each SIMD lane. <see cref="RenewalEngine"/> is its plain twin.</summary>
internal sealed class RenewalKernel<T> : IKernel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int days;
    private readonly TestAndTrace<T> usual;
    private readonly LaneRates<T> laneRates;
    private readonly RenewalEquation<T> equation;
    private readonly LaneCurves<T> curves;
    private readonly LaneTiers<T> tiers;

    /// <param name="figures">Those that will be measured.</param>
    /// <param name="watched">The signal of the tiers that will be run.</param>
    public RenewalKernel(CompartmentModel model, int phases, IEnumerable<Figure> figures, Signal? watched = null)
    {
        days = model.Horizon.Days;
        usual = TestAndTrace<T>.Under(model, null);
        laneRates = new(model, phases);
        var measuresTests = figures.Any(figure => figure.Form?.Series is Series.Tests or Series.Detected or Series.FirstPositives);
        equation = new(model, countsTests: measuresTests || watched == Signal.Cases);
        curves = new(model, equation.Ledger);
        tiers = new(model.Spec, curves);
    }

    public bool Offers(Figure figure) => figure.Form is { } form && curves.Has(form.Series);

    public T Measure(Figure figure) => curves.Measure(figure);

    public ReadOnlySpan<T> Absent(Absence? absence) => curves.Absent(absence);

    public void Run(PolicyBatch batch, int first)
    {
        laneRates.Load(batch, first);
        equation.Reset();
        curves.Reset();
        for (var day = 0; day < days; day++)
        {
            laneRates.MoveTo(day, batch.Ladders is null ? (T?)null : tiers.On(day, batch, first));
            var rules = new TestAndTrace<T>(
                laneRates.Setting(batch, first, Dial.TestsPerDay, usual.TestsPerDay), laneRates.Setting(batch, first, Dial.Tracing, usual.Tracing));
            equation.BeginDay(day);
            equation.Spread(day, laneRates.Today, rules);
        }
    }
}
