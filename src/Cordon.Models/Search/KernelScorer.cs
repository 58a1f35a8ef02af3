using Cordon.Models.Compartments;
using Cordon.Models.Economy;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>Scores policies on groups, a SIMD vector of them at a time, and allocates nothing.</summary>
internal static class KernelScorer
{
    /// <summary>The lanes of the widest vectors that this processor has.</summary>
    public static int Width => WideLanes.AreFast ? WideLanes.Count : UsualLanes.Count;

    /// <summary>This scorer where it serves the model and all objectives, else the plain one.</summary>
    /// <param name="watched">The signal, if the phases are tiers.</param>
    public static IPolicyScorer OrPlain(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation,
        SchoolDays? school = null, Signal? watched = null) =>
        WideLanes.AreFast
            ? OrPlain<WideLanes>(model, gdp, figures, phases, cancellation, school, watched)
            : OrPlain<UsualLanes>(model, gdp, figures, phases, cancellation, school, watched);

    public static IPolicyScorer OrPlain<T>(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation,
        SchoolDays? school = null, Signal? watched = null)
        where T : unmanaged, ILanes<T>
    {
        IKernel<T>? kernel = model switch
        {
            CompartmentModel { Parameters.Dynamics: Dynamics.Daily, Spec.Overflow: null } daily when watched is null =>
                new DailyKernel<T>(daily, phases),
            CompartmentModel { Parameters.Dynamics: Dynamics.Renewal } renewal => new RenewalKernel<T>(renewal, phases, figures, watched),
            _ => null,
        };
        return kernel is not null && figures.All(figure => figure == gdp?.Figure || figure == school?.Figure || kernel.Offers(figure))
            ? new InLanes<T>(kernel, gdp, school, [.. figures], model.Spec.Horizon.Days)
            : new OutcomeScorer(model, figures, cancellation);
    }

    private sealed class InLanes<T>(IKernel<T> kernel, GdpLoss? gdp, SchoolDays? school, Figure[] figures, int days) : IPolicyScorer
        where T : unmanaged, ILanes<T>
    {
        private readonly AlignedArray<T> scratch = new(days);
        private readonly double[] values = new double[T.Count];

        public void Score(PolicyBatch batch, Span<double> scores)
        {
            for (var first = 0; first < batch.Count; first += T.Count)
            {
                kernel.Run(batch, first);
                var lanes = Math.Min(T.Count, batch.Count - first);
                for (var k = 0; k < figures.Length; k++)
                {
                    T.Store(Measure(figures[k], batch, first), values);
                    for (var lane = 0; lane < lanes; lane++) scores[(first + lane) * figures.Length + k] = values[lane];
                }
            }
        }

        private T Measure(Figure figure, PolicyBatch batch, int first) => figure.Form is not null ? kernel.Measure(figure)
            : ReferenceEquals(figure, school?.Figure) ? school!.LostTo<T>(batch, first)
            : gdp!.Percent(batch, first, kernel.Absent(gdp.Absence), scratch.Span);
    }
}
