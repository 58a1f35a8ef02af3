using Cordon.Models.People;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.People;

public sealed class DayLayoutTests
{
    // Visits in time order are copied, and any others are laid out slot by slot.
    [Fact]
    public void The_order_of_visits_does_not_matter() => Expect.ForAll(Gen.Select(Gen.Int[0, 86_400], Gen.Int[0, 2]).Array[3, 9], 300, draws =>
    {
        var times = draws.Select(draw => draw.Item1).Order().ToArray();
        var visits = Enumerable.Range(1, times.Length - 1).Select(i => (times[i - 1], times[i], draws[i].Item2)).ToArray();
        Assert.Equal(Day(visits), Day(Enumerable.Reverse(visits)));
    });

    private static string[] Day(IEnumerable<(int Start, int End, int Place)> visits)
    {
        var builder = new PopulationBuilder();
        var person = builder.AddPerson("p", "h");
        foreach (var (start, end, place) in visits) builder.AddVisit(person, builder.Place($"{place}"), builder.Activity("work"), start, end);
        return builder.Build().DayOf(person);
    }
}
