using Cordon.Models.Economy;
using Cordon.Models.Numerics;

namespace Cordon.Tests.Economy;

public sealed class ShortfallTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [InlineData(0.63)]
    [InlineData(1)]
    [InlineData(10)]
    public void The_polynomial_agrees_with_the_power_and_no_lane_sways_another(double elasticity)
    {
        var shortfall = new Shortfall(elasticity);
        for (var step = 0; step <= 1000; step++)
        {
            var missing = step / 1000.0;
            var alone = First(missing, others: missing);
            Assert.Equal(1 - Math.Pow(1 - missing, elasticity), alone, 1e-12);
            Assert.Equal(alone, First(missing, others: 0.9));
        }

        double First(double missing, double others)
        {
            double[] lanes = [missing, .. Enumerable.Repeat(others, UsualLanes.Count - 1)];
            UsualLanes.Store(shortfall.Of(UsualLanes.Load(lanes)), lanes);
            return lanes[0];
        }
    }
}
