using Cordon.Models.Calibration;
using Cordon.Models.Numerics;
using Cordon.Studies.Sections;

namespace Cordon.Studies.Calibration;

/// <summary>Finds the estimate: from several starts side by side, perhaps on a smaller population, and last on the whole one.</summary>
internal sealed class EstimateSearch(Simulator whole, Loss loss, Checkpoint checkpoint, IStudyLog log)
{
    // In units of log-likelihood, of which half a unit is one standard error.
    private const double ExactTolerance = 1e-4, RandomTolerance = 0.5;

    private CalibrationSection Section => whole.Section;

    /// <summary>Where each start ended.</summary>
    public IReadOnlyList<Descent> Ends { get; private set; } = [];

    public static IStepper Stepper(Simulator simulator, double exactTolerance = ExactTolerance) =>
        simulator.Section.Method == FitMethod.FrozenExposure
        ? new FrozenSteps(simulator, RandomTolerance)
        : new TrustRegion(simulator, simulator.Runner, simulator.Runs > 1 ? RandomTolerance : exactTolerance);

    /// <param name="first">The population that the starts are searched on.</param>
    public Descent Run(Simulator first)
    {
        var where = first == whole ? "" : $" on {100 * Section.StartShare:0.#} % of the people";
        Ends = Descend("starts", $"Fitting from {Section.Starts} start{(Section.Starts > 1 ? "s" : "")}{where}", first, Starts());
        var best = Ends.MinBy(descent => descent.Loss)!;
        return first == whole ? best : Descend("whole", "Fitting on all the people", whole, [new(best.Point) { Widths = best.Widths }])[0];
    }

    private Descent[] Descend(string stage, string title, Simulator simulator, Descent[] starts) => log.Track(title, progress =>
        checkpoint.Run(stage, Stepper(simulator), starts, [.. starts.Select(_ => loss)], Section.Iterations, descents =>
        {
            progress(descents.Average(descent => descent.State == DescentState.Running ? (double)descent.Iterations / Section.Iterations : 1));
            if (simulator.Runs == 1) return;
            var values = string.Join(", ", descents.Select(descent => $"{-descent.Loss:0.0}"));
            log.Note($"Step {descents.Max(descent => descent.Iterations)}: log-likelihood {values}");
        }));

    // The study's values, then a Latin hypercube. Agents go only half way there, as a wild epidemic is slow and teaches little.
    private Descent[] Starts()
    {
        var (key, others) = (whole.KeyFor(Draws.Starts), Section.Starts - 1);
        var strata = whole.Space.Start.Select((_, i) => Enumerable.Range(0, others).OrderBy(k => key.For(i).For(k).Uniform).ToArray()).ToArray();
        return
        [
            new Descent(whole.Space.Start),
            .. Enumerable.Range(0, others).Select(k => new Descent([.. whole.Space.Start.Select((start, i) =>
                Functions.Lerp(start, (strata[i][k] + key.For(i).For(others + k).Uniform) / others, whole.Runs > 1 ? 0.5 : 0.9))])),
        ];
    }
}
