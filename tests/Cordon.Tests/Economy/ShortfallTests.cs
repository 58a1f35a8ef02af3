using System.Numerics;
using Cordon.Models.Economy;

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
            var alone = shortfall.Of(Vector.Create(missing))[0];
            Assert.Equal(1 - Math.Pow(1 - missing, elasticity), alone, 1e-12);
            Assert.Equal(alone, shortfall.Of(Vector.Create(0.9).WithElement(0, missing))[0]);
        }
    }
}
