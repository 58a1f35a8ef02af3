using Cordon.Models.Calibration;
using Cordon.Models.Numerics;

namespace Cordon.Studies.Calibration;

/// <summary>95 % prediction bands: the counts that could be reported, given the doubt about the parameters, luck, and noise in the data.</summary>
internal static class Bands
{
    private const int DrawsPerCell = 1000;

    /// <param name="points">Estimates from the bootstrap; each is simulated once.</param>
    /// <param name="excess">By series, the relative variance that the data add.</param>
    public static Estimate[] Of(Simulator fresh, IEnumerable<double[]> points, int firstRun, double[] excess, Action<double> progress)
    {
        var key = fresh.KeyFor(Draws.Bands);
        var runs = fresh.Simulate(
            [.. points.Select((point, b) => fresh.Regions
                .Select((region, r) => new Job(region, fresh.Space.ValuesIn(region, point, key.For(-1 - b).For(r)), firstRun + b)).ToArray())],
            progress);
        return fresh.Runner.Map(fresh.Cells.Count, cell =>
        {
            var (noise, values) = (new CountNoise(key.For(cell)), new double[(DrawsPerCell + runs.Length - 1) / runs.Length * runs.Length]);
            for (var k = 0; k < values.Length; k++)
                values[k] = noise.Draw(runs[k % runs.Length].Counts[cell], runs[k % runs.Length].Drawn[cell], excess[fresh.Cells[cell].Series]);
            return Estimate.Of(values);
        });
    }
}
