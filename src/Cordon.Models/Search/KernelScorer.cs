using Cordon.Models.Compartments;
using Cordon.Models.Economy;
using Cordon.Models.Numerics;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>Scores policies on the daily compartments, a SIMD vector of them at a time, and allocates nothing.</summary>
internal static class KernelScorer
{
    private enum Objective { Unsupported, Infections, Deaths, PeakInfectious, GdpLoss }

    /// <summary>The lanes of the widest vectors that this processor has.</summary>
    public static int Width => WideLanes.AreFast ? WideLanes.Count : UsualLanes.Count;

    /// <summary>This scorer where it serves the model and all objectives, else the plain one.</summary>
    public static IPolicyScorer OrPlain(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation) => WideLanes.AreFast
        ? OrPlain<WideLanes>(model, gdp, figures, phases, cancellation)
        : OrPlain<UsualLanes>(model, gdp, figures, phases, cancellation);

    public static IPolicyScorer OrPlain<T>(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        var objectives = figures.Select(figure =>
            figure == Figure.Infections ? Objective.Infections
            : figure == Figure.Deaths ? Objective.Deaths
            : figure == Figure.PeakInfectious ? Objective.PeakInfectious
            : figure == gdp?.Figure ? Objective.GdpLoss
            : Objective.Unsupported).ToArray();
        return model is CompartmentModel { Parameters.Dynamics: Dynamics.Daily } daily && !objectives.Contains(Objective.Unsupported)
            ? new InLanes<T>(daily, gdp, objectives, phases)
            : new OutcomeScorer(model, figures, cancellation);
    }

    private sealed class InLanes<T>(CompartmentModel model, GdpLoss? gdp, Objective[] objectives, int phases) : IPolicyScorer
        where T : unmanaged, ILanes<T>
    {
        private readonly DailyKernel<T> kernel = new(model, phases);
        private readonly AlignedArray<T> scratch = new(model.Horizon.Days);
        private readonly double[] values = new double[T.Count];

        public void Score(PolicyBatch batch, Span<double> scores)
        {
            for (var first = 0; first < batch.Count; first += T.Count)
            {
                kernel.Run(batch, first);
                var lanes = Math.Min(T.Count, batch.Count - first);
                for (var k = 0; k < objectives.Length; k++)
                {
                    var all = objectives[k] switch
                    {
                        Objective.Infections => kernel.Infections,
                        Objective.Deaths => kernel.Deaths,
                        Objective.PeakInfectious => kernel.PeakInfectious,
                        _ => gdp!.Percent(batch, first, kernel.Absent, scratch.Span),
                    };
                    T.Store(all, values);
                    for (var lane = 0; lane < lanes; lane++) scores[(first + lane) * objectives.Length + k] = values[lane];
                }
            }
        }
    }
}
