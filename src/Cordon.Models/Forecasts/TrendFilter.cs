namespace Cordon.Models.Forecasts;

/// <summary>A series in one week, on the logarithm.</summary>
/// <param name="Doubt">The variance of the level.</param>
/// <param name="Noise">The variance of a report around the level, beyond a Poisson's.</param>
internal readonly record struct Trend(double Level, double Growth, double Doubt, double Noise);

/// <summary>
/// Kalman's filter for a level with damped growth. Offices differ in how noisy their reports are, so filters
/// for several noises run side by side, each weighted by how well it has foreseen the last weeks.
/// </summary>
internal static class TrendFilter
{
    private const double CountVariance = 1.3, Wild = 3, Turn = 2, Degrees = 4, WeightMemory = 0.88;

    private static readonly double[] Noises = [0.02, 0.08, 0.2, 0.5];

    /// <summary>The logarithm of a count, which may be zero.</summary>
    public static double Log(double count) => Math.Log(count + 0.5);

    /// <summary>The trend after each week.</summary>
    /// <param name="counts">NaN is a gap.</param>
    /// <param name="offsets">By week, what is taken off the logarithm.</param>
    public static Trend[] Follow(double[] counts, double[] offsets, TrendRules rules)
    {
        var first = Array.FindIndex(counts, double.IsFinite);
        var filters = Array.ConvertAll(Noises, noise => new Filter(Log(counts[first]) - offsets[first], noise * noise, rules));
        return [.. counts.Select((count, week) =>
        {
            foreach (var filter in filters) filter.Take(count, offsets[week]);
            var best = filters.Max(filter => filter.Fit);
            var weights = Array.ConvertAll(filters, filter => Math.Exp(filter.Fit - best));
            return new Trend(Mean(filter => filter.Level), Mean(filter => filter.Growth), Mean(filter => filter.Doubt), Mean(filter => filter.Noise));

            double Mean(Func<Filter, double> valueOf) => filters.Zip(weights, (filter, weight) => weight * valueOf(filter)).Sum() / weights.Sum();
        })];
    }

    private sealed class Filter(double level, double noise, TrendRules rules)
    {
        private double covariance, lastScore, growthDoubt = 0.1;

        public double Level { get; private set; } = level;

        public double Growth { get; private set; }

        public double Doubt { get; private set; } = 4;

        public double Noise => noise;

        /// <summary>The log-likelihood of the counts so far, with the older ones fading.</summary>
        public double Fit { get; private set; }

        public void Take(double count, double offset)
        {
            Predict();
            Fit *= WeightMemory;
            if (double.IsFinite(count)) Update(count, offset);
        }

        private void Predict()
        {
            Growth *= rules.Memory;
            Level += Growth;
            growthDoubt = rules.Memory * rules.Memory * growthDoubt + rules.GrowthNoise * rules.GrowthNoise;
            Doubt += 2 * rules.Memory * covariance + growthDoubt + rules.LevelNoise * rules.LevelNoise;
            covariance = rules.Memory * covariance + growthDoubt;
        }

        private void Update(double count, double offset)
        {
            var typicalCount = (Math.Exp(Level + offset) + count) / 2;
            var variance = Doubt + noise + CountVariance / (typicalCount + 1);
            var miss = Log(count) - offset - Level;
            Fit -= Math.Log(variance) / 2 + (Degrees + 1) / 2 * Math.Log(1 + miss * miss / variance / Degrees);

            // One wild count is a fault of the reporting. Two on the same side are a turn, which the level and growth must follow at once.
            var score = miss / Math.Sqrt(variance);
            if (rules.FollowsTurns && score * lastScore > 0 && Math.Min(Math.Abs(score), Math.Abs(lastScore)) > Turn)
            {
                Doubt += miss * miss;
                covariance += miss * miss / 2;
                growthDoubt += miss * miss / 4;
                variance += miss * miss;
            }

            lastScore = score;
            variance *= Math.Pow(Math.Max(1, Math.Abs(miss) / Math.Sqrt(variance) / Wild), rules.Distrust);
            var (levelGain, growthGain) = (Doubt / variance, covariance / variance);
            Level += levelGain * miss;
            Growth += growthGain * miss;
            growthDoubt -= growthGain * covariance;
            covariance -= levelGain * covariance;
            Doubt -= levelGain * Doubt;
        }
    }
}
