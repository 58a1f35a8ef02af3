using MathNet.Numerics.LinearAlgebra;

namespace Cordon.Models.Search.Noisy;

/// <summary>A cheap model of the same epidemic, and how many figures it gives for a policy.</summary>
internal sealed record Guide(Func<IGeneScorer> CreateScorer, int Width);

/// <summary>
/// Foretells a random model's scores by ridge regression on the runs so far, from a policy's features and from what a guide says of it.
/// It only chooses which policies are worth a run; none of its figures is ever reported.
/// </summary>
internal sealed class Screen(PolicySpace space, Goal goal, Guide? guide)
{
    private const int MostCases = 400;

    // The guide's figures are scaled up, so that the penalty all but spares them.
    private const double GuideScale = 10;

    private static readonly double[] Penalties = [1e-4, 3e-3, 0.03, 0.3];

    private readonly PolicyFeatures features = new(space);
    private double[] guideTops = [];
    private Fit[] fits = [];

    private int Width => features.Count + 1 + 2 * (guide?.Width ?? 0);

    /// <summary>Fits each score on the policies nearest the front, in the form that best foretells every fourth of them from the others.</summary>
    public void Learn(IReadOnlyList<Entrant> entrants)
    {
        var cases = entrants.Index().OrderBy(entry => entry.Item.IsOnFront ? 0 : entry.Item.Beaten).Take(MostCases)
            .OrderBy(entry => entry.Index).Select(entry => entry.Item).ToArray();
        var said = cases.Chunk(IGeneScorer.Capacity).SelectMany(Ask(guide?.CreateScorer())).ToArray();
        guideTops = [.. said[0].Select((_, k) => Math.Max(1e-300, said.Max(figures => figures[k])))];
        var rows = cases.Select((entrant, i) => Describe(entrant.Genes, said[i], new double[Width])).ToArray();
        var all = Enumerable.Range(0, cases.Length).ToArray();
        var (some, others) = (Array.FindAll(all, i => i % 4 != 3), Array.FindAll(all, i => i % 4 == 3));
        var (trial, final) = (Solvers(some), Solvers(all));
        fits = [.. Enumerable.Range(0, goal.Width).Select(k =>
        {
            var top = Math.Max(1e-300, cases.Max(entrant => entrant.Means[k]));
            var forms = Penalties.SelectMany((_, penalty) => new[] { (Penalty: penalty, Logs: true), (Penalty: penalty, Logs: false) });
            var best = forms.MinBy(form => Solve(trial, some, form) is var fit
                ? others.Sum(i => Math.Abs(fit.Foretell(rows[i]) - cases[i].Means[k]) / (cases[i].Means[k] + 0.1 * top))
                : 0);
            return Solve(final, all, best);

            Fit Solve(Func<int, double[], double[]> solver, int[] chosen, (int Penalty, bool Logs) form) =>
                new(solver(form.Penalty, [.. chosen.Select(i => Fit.Scaled(cases[i].Means[k], top, form.Logs))]), top, form.Logs);
        })];

        Func<int, double[], double[]> Solvers(int[] chosen)
        {
            var weights = Vector<double>.Build.Dense([.. chosen.Select(i => Math.Sqrt(Math.Min(4, cases[i].Runs.Count)))]);
            var design = Matrix<double>.Build.Dense(chosen.Length, Width, (row, column) => weights[row] * rows[chosen[row]][column]);
            var gram = design.TransposeThisAndMultiply(design);
            var factors = Array.ConvertAll(Penalties, penalty => (gram + penalty * Matrix<double>.Build.DenseIdentity(Width)).Cholesky());
            return (penalty, values) =>
                factors[penalty].Solve(design.TransposeThisAndMultiply(weights.PointwiseMultiply(Vector<double>.Build.Dense(values)))).ToArray();
        }
    }

    /// <summary>Gives the foretold scores.</summary>
    public IGeneScorer CreateScorer() => new Scorer(this, space.Genes, guide?.CreateScorer());

    private Func<Entrant[], IEnumerable<double[]>> Ask(IGeneScorer? scorer) => entrants =>
    {
        if (scorer is null) return entrants.Select(_ => Array.Empty<double>());
        var said = new double[entrants.Length * guide!.Width];
        scorer.Score([.. entrants.SelectMany(entrant => entrant.Genes)], said);
        return said.Chunk(guide.Width);
    };

    private double[] Describe(ReadOnlySpan<short> genes, ReadOnlySpan<double> said, double[] row)
    {
        features.Write(genes, row);
        row[features.Count] = GuideScale;
        for (var k = 0; k < 2 * said.Length; k++) row[features.Count + 1 + k] = GuideScale * Fit.Scaled(said[k / 2], guideTops[k / 2], k % 2 == 1);
        return row;
    }

    private sealed record Fit(double[] Coefficients, double Top, bool Logs)
    {
        // Keeps the logarithm of a score of 0 finite.
        private const double Floor = 0.01;

        public static double Scaled(double value, double top, bool logs) => logs ? Math.Log(Math.Max(0, value / top) + Floor) : value / top;

        public double Foretell(double[] row)
        {
            var sum = 0.0;
            for (var i = 0; i < row.Length; i++) sum += Coefficients[i] * row[i];
            return Top * Math.Clamp(Logs ? Math.Exp(sum) - Floor : sum, 0, 10);
        }
    }

    private sealed class Scorer(Screen screen, int genesEach, IGeneScorer? guide) : IGeneScorer
    {
        private readonly double[] row = new double[screen.Width], said = new double[IGeneScorer.Capacity * screen.guideTops.Length];

        public void Score(ReadOnlySpan<short> genes, Span<double> scores)
        {
            guide?.Score(genes, said);
            var (fits, figures) = (screen.fits, screen.guideTops.Length);
            for (var i = 0; i < genes.Length / genesEach; i++)
            {
                screen.Describe(genes.Slice(i * genesEach, genesEach), said.AsSpan(i * figures, figures), row);
                for (var k = 0; k < fits.Length; k++) scores[i * fits.Length + k] = fits[k].Foretell(row);
            }
        }
    }
}
