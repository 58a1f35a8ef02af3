using System.Diagnostics;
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

    /// <summary>This scorer for daily and renewal dynamics. Continuous ones choose their own steps for each policy, and get the plain one.</summary>
    /// <param name="watched">The signal, if the phases are tiers.</param>
    public static IPolicyScorer OrPlain(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation, Signal? watched = null) =>
        WideLanes.AreFast
            ? OrPlain<WideLanes>(model, gdp, figures, phases, cancellation, watched)
            : OrPlain<UsualLanes>(model, gdp, figures, phases, cancellation, watched);

    public static IPolicyScorer OrPlain<T>(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation, Signal? watched = null)
        where T : unmanaged, ILanes<T>
    {
        if (model is not CompartmentModel { Parameters.Dynamics: not Dynamics.Continuous } groups)
            return new OutcomeScorer(model, figures, cancellation);

        var terms = figures.Select(figure => TermsOf(figure, 1, model).ToArray()).ToArray();
        var ofSeries = terms.SelectMany(own => own).Select(term => term.Part).Where(part => part.Form is not null);
        IKernel<T> kernel = groups.Parameters.Dynamics == Dynamics.Daily
            ? new DailyKernel<T>(groups, phases, ofSeries, watched)
            : new RenewalKernel<T>(groups, phases, ofSeries, watched);
        return new InLanes<T>(kernel, gdp, terms, model.Spec.Horizon.Days);
    }

    // A figure as a sum of those that have no parts.
    private static IEnumerable<(double Price, Figure Part)> TermsOf(Figure figure, double price, IEpidemicModel model) =>
        figure.Parts?.SelectMany(term => TermsOf(term.Part, price * term.Price, model))
        ?? (price == 0 || figure.Form is { } form && !model.Recorded.Contains(form.Series) ? [] : [(price, figure)]);

    private sealed class InLanes<T>(IKernel<T> kernel, GdpLoss? gdp, (double Price, Figure Part)[][] figures, int days) : IPolicyScorer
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
                    T sum = default;
                    foreach (var (price, part) in figures[k]) sum += price * Measure(part, batch, first);
                    T.Store(sum, values);
                    for (var lane = 0; lane < lanes; lane++) scores[(first + lane) * figures.Length + k] = values[lane];
                }
            }
        }

        private T Measure(Figure figure, PolicyBatch batch, int first) => figure switch
        {
            { Form: not null } => kernel.Measure(figure),
            { OfPolicy: { } ofPolicy } => ofPolicy.Of<T>(batch, first),
            { Name: GdpLoss.Name } => gdp!.Percent(batch, first, kernel.Absent(gdp.Absence), scratch.Span),
            _ => throw new UnreachableException($"{figure.Name} has no vector form."),
        };
    }
}
