using Cordon.Models.Numerics;
using Cordon.Models.People;
using Cordon.Models.Synthesis;
using Cordon.Models.Synthesis.Homes;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Synthesis;

public sealed class HouseholdTests : IDisposable
{
    private readonly Country country = new();

    [Theory]
    [InlineData("refined")]
    [InlineData("simple")]
    public void Every_resident_is_placed_once_and_no_home_lacks_an_adult(string algorithm)
    {
        var people = country.Make($"rules.algorithm={algorithm}").Population;
        int[] bounds = [7, 16, 30, 45, 67];
        foreach (var row in country.Scratch.Rows("people.csv"))
        {
            var found = people.People().Where(person => people.Text("municipality", person) == row["parish"])
                .CountBy(person => bounds.Count(bound => bound <= people.Age(person))).OrderBy(count => count.Key);
            Assert.Equal(row.Values.Skip(2).Select(int.Parse), found.Select(count => count.Value));
        }

        Assert.All(people.PrivateHouseholds(), household => Assert.Contains(household, person => people.Age(person) >= 18));
    }

    [Fact]
    public void The_refined_algorithm_keeps_the_rules_that_the_simple_one_breaks()
    {
        var (refined, simple) = (country.Make(), country.Make("rules.algorithm=simple"));
        var (couples, parents) = refined.Population.OutsideTheRules();
        Assert.True(couples < 0.02 && parents < 0.02);
        Assert.True(refined.Fit.Violations[(int)Rule.MinorWithoutParent].Percent < 2);
        Assert.True(simple.Fit.Violations[(int)Rule.MinorWithoutParent].Percent > 20);
    }

    [Fact]
    public void Where_the_rules_cannot_be_met_the_violations_are_counted()
    {
        country.Replace("people.csv", "160,210,360,440,540,290", "400,400,20,0,100,1080");
        var made = country.Make();
        var (couples, parents) = made.Population.OutsideTheRules();
        Assert.True(couples > 0 && parents > 0.3);
        Expect.Close(100 * couples, made.Fit.Violations[(int)Rule.CoupleGap].Percent, 1e-9);
        Expect.Close(100 * parents, made.Fit.Violations[(int)Rule.ParentGap].Percent, 1e-9);
    }

    [Fact]
    public void Tables_that_agree_are_met_exactly()
    {
        // 60 + 2·80 + 3·40 + 4·65 people, as in the age table.
        country.Replace("homes.csv", "Birch,4+,56", "Birch,4+,65");
        var people = country.Make().Population;
        var sizes = people.PrivateHouseholds().Where(household => people.Text("municipality", household[0]) == "Birch")
            .CountBy(household => household.Length).OrderBy(count => count.Key);
        Assert.Equal([60, 80, 40, 65], sizes.Select(count => count.Value));
    }

    [Fact]
    public void The_surplus_fills_care_homes_whose_staff_come_from_outside()
    {
        var people = country.Make().Population;
        var cared = people.People().Where(person => people.Text("role", person) == "care_home").ToArray();
        Assert.InRange(cared.Length, 10, 30);
        Assert.All(cared, person => Assert.True(people.Age(person) >= 65));
        Assert.Contains(people.Doing("work"), job => job.Place == people.HomeOf(cared[0]));
    }

    [Fact]
    public void Any_tables_house_everyone_with_an_adult() => Expect.ForAll(
        Gen.Select(Gen.Int[0, 30].Array[4], Gen.Int[0, 12].Array[1, 7], Gen.Bool, Gen.Bool, Gen.Int), 600, drawn =>
        {
            var (ages, sizes, isOpen, isSimple, seed) = drawn;
            ages[1 + (seed & 1)]++;
            sizes[^1]++;
            AgeCount[] counts = [.. Band.Between([0, 15, 20, 80]).Zip(ages, (band, count) => new AgeCount(band, null, count))];
            var zone = new Zone("z", new Point(0, 0), counts, [.. sizes.Select(count => (double)count)]);
            var rules = new SynthesisRules { Algorithm = isSimple ? HouseholdAlgorithm.Simple : HouseholdAlgorithm.Refined, CareHomeSize = 8 };
            var homes = new HouseholdMaker(new Census([zone]) { LargestSizeIsOpen = isOpen }, rules).Make(zone, RandomKey.FromSeed(seed));
            Assert.Equal(ages, counts.Select(count => homes.Sum(home => home.Count(member => count.Ages.Holds(member.Age)))));
            Assert.All(homes, home => Assert.Contains(home, member => member.IsAdult));
        });

    public void Dispose() => country.Dispose();
}
