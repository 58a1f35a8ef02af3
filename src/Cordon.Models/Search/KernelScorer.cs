using System.Numerics;
using Cordon.Models.Compartments;
using Cordon.Models.Economy;
using Cordon.Models.Policies;
using Cordon.Models.Runs;

namespace Cordon.Models.Search;

/// <summary>Scores policies on the daily compartments, a SIMD vector of them at a time, and allocates nothing.</summary>
internal sealed class KernelScorer : IPolicyScorer
{
    private readonly DailyKernel kernel;
    private readonly GdpLoss? gdp;
    private readonly Objective[] objectives;
    private readonly Vector<double>[] scratch;

    private KernelScorer(CompartmentModel model, GdpLoss? gdp, Objective[] objectives, int phases)
    {
        (kernel, this.gdp, this.objectives) = (new DailyKernel(model, phases), gdp, objectives);
        scratch = new Vector<double>[model.Horizon.Days];
    }

    private enum Objective { Unsupported, Infections, Deaths, PeakInfectious, GdpLoss }

    /// <summary>This scorer where it serves the model and all objectives, else the plain one.</summary>
    public static IPolicyScorer OrPlain(
        IEpidemicModel model, GdpLoss? gdp, IReadOnlyList<Figure> figures, int phases, CancellationToken cancellation)
    {
        var objectives = figures.Select(figure =>
            figure == Figure.Infections ? Objective.Infections
            : figure == Figure.Deaths ? Objective.Deaths
            : figure == Figure.PeakInfectious ? Objective.PeakInfectious
            : figure == gdp?.Figure ? Objective.GdpLoss
            : Objective.Unsupported).ToArray();
        return model is CompartmentModel { Parameters.Dynamics: Dynamics.Daily } daily && !objectives.Contains(Objective.Unsupported)
            ? new KernelScorer(daily, gdp, objectives, phases)
            : new OutcomeScorer(model, figures, cancellation);
    }

    public void Score(PolicyBatch batch, Span<double> scores)
    {
        for (var first = 0; first < batch.Count; first += Vector<double>.Count)
        {
            kernel.Run(batch, first);
            var lanes = Math.Min(Vector<double>.Count, batch.Count - first);
            for (var k = 0; k < objectives.Length; k++)
            {
                var values = objectives[k] switch
                {
                    Objective.Infections => kernel.Infections,
                    Objective.Deaths => kernel.Deaths,
                    Objective.PeakInfectious => kernel.PeakInfectious,
                    _ => gdp!.Percent(batch, first, kernel.Absent, scratch),
                };
                for (var lane = 0; lane < lanes; lane++) scores[(first + lane) * objectives.Length + k] = values[lane];
            }
        }
    }
}
