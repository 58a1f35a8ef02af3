using Cordon.Formats.Normalising;
using Cordon.Models.People;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

public sealed class NormalisingTests : ScheduleTests
{
    [Theory]
    [InlineData("home", "home_43200|home_43200.0|home_840_19.0|h7|h0.5|At Home|Home|work_from_home|01_home")]
    [InlineData("work", "w0.5|Work|work_240_np|business_600|workBased")]
    [InlineData("education", "e1|edu|educ_primary_22800|educ_other_600|education_180_mp|school|univ")]
    [InlineData("shop", "s2|shop_daily_600|shop_other_600|shopping_30")]
    [InlineData("leisure", "l12|visit_600|eatout|othdiscr|social")]
    [InlineData("other", "accomp_children_600|errands_600|escort_home|othmaint|atwork|service")]
    [InlineData("transfer", "pt interaction|truck8t interaction")]
    [InlineData("freight", "freight_start|commercial_end|freight")]
    public void Types_go_into_categories_by_their_words(string category, string types) =>
        Assert.All(types.Split('|'), type => Assert.Equal(category, ActivityWords.CategoryOf(ActivityWords.StemOf(type))));

    [Fact]
    public void A_study_overrides_categories_by_type_stem_or_pattern()
    {
        var rules = new ReadingRules
        {
            Categories = new Dictionary<string, string>
            {
                ["educ*"] = "school",
                ["educ_higher"] = "campus",
                ["educ_higher_60"] = "exam",
                ["gym"] = "x",
            },
        };
        string[] types = ["educ_primary_600", "educ_higher_600", "educ_higher_60", "zzz"];
        var loaded = ReadPlans(Many(4, person => Commuter($"{person}", type: types[person])), rules);
        Assert.Equal(
            ["school", "campus", "exam", "other"], Enumerable.Range(0, 4).Select(person => loaded.Population.DayOf(person)[1].Split('@')[0]));
        Assert.Contains(loaded.Warnings, warning => warning.Contains("'zzz'") && warning.Contains("population.categories"));
        Assert.Contains(loaded.Warnings, warning => warning.Contains("'gym'"));
    }

    [Fact]
    public void Freight_is_known_by_attribute_or_type_and_residents_are_kept()
    {
        var loaded = ReadPlans(
            Commuter("rich", "subpopulation='rich'") + Commuter("errand", type: "service") + Commuter("part", "isOutside='true'", type: "outside")
            + Commuter("a", "subpopulation='goodsTraffic'") + Commuter("b", "isFreight='true'") + Commuter("c", type: "freight_end")
            + "<person id='d'><plan><activity type='service' link='1'/></plan></person>" + Commuter("e", "subpopulation='tourist'"),
            new ReadingRules { LeaveOut = new Dictionary<string, string[]> { ["isOutside"] = ["never"] } });
        Assert.Equal((4, 4), (loaded.Population.Count, loaded.LeftOut["freight"]));
        Assert.Equal(1, Read(new ReadingRules { LeaveOut = new Dictionary<string, string[]> { ["subpopulation"] = ["tour*"] } })
            .LeftOut["subpopulation tourist"]);
    }

    [Theory]
    [InlineData("age=30 sex=f employed=False householdId=1 censusHouseholdId=9", "30 f 0")]
    [InlineData("Age=30 Gender=Male HouseHoldId=1 employed=true", "30 m 1")]
    [InlineData("microm:modeled:age=30 microm:modeled:sex=m employed=no homeId=1", "30 m 0")]
    [InlineData("age=30 sex=0 level_of_employment_cat=1_to_39", "30 m 1")]
    [InlineData("age=30 SEX=2 pemploy=3", "30 f 0")]
    public void Attribute_families_read_alike(string attributes, string expected)
    {
        var block = string.Concat(
            attributes.Split(' ').Select(pair => pair.Split('=')).Select(pair => $"<attribute name='{pair[0]}'>{pair[1]}</attribute>"));
        var loaded = ReadPlans(Commuter("a").Replace("<plan>", $"<attributes>{block}</attributes><plan>"));
        Assert.Equal(["age", "sex", "employed"], loaded.Population.Persons.Columns.Select(column => column.Name));
        Assert.Equal(expected, string.Join(' ', loaded.Population.Persons.Columns.Select(column => column.Text(0).ToString())));
    }

    [Fact]
    public void Donor_households_are_no_households() => Assert.Equal(
        2, ReadPlans(Many(2, person => Commuter($"{person}", "censusHouseholdId='5' htsHouseholdId='5'", $"facility='h{person}'")))
            .Population.Households.Count);

    [Theory]
    [InlineData("25_to_44", 25, 44)]
    [InlineData("Y30-34", 30, 34)]
    [InlineData("Y_LT5", 0, 4)]
    [InlineData("under 18", 0, 17)]
    [InlineData("[20,25)", 20, 24)]
    [InlineData("75_to_XX", 75, 89)]
    [InlineData("65+", 65, 79)]
    [InlineData("Y_GE100", 100, 100)]
    public void Ages_fill_their_band(string band, int from, int to)
    {
        var ages = Values(ReadPlans(Many(150, person => $"<person id='{person}' age_cat='{band}'/>")), "age").Select(int.Parse).ToArray();
        Assert.Equal((from, to), (ages.Min(), ages.Max()));
    }

    [Fact]
    public void Missing_ages_and_class_codes_name_the_setting_that_mends_them()
    {
        Assert.Contains("population.missing_age", Assert.Single(ReadPlans(Commuter("a", "age='40'") + Commuter("b", "age='-1'")).Warnings));
        Assert.Equal(["40", "33"], Values(Read(new ReadingRules { MissingAge = 33 }), "age"));

        Assert.Contains("population.codes.age", Assert.Single(ReadPlans(Commuter("a", "age='1'") + Commuter("b", "age='4'")).Warnings));
        var mended = Read(
            new ReadingRules { Codes = new Dictionary<string, Dictionary<string, string>> { ["age"] = new() { ["1"] = "9", ["4"] = "70" } } });
        Assert.Equal(["9", "70"], Values(mended, "age"));
        Assert.Empty(mended.Warnings);
    }

    [Theory]
    [InlineData("facility='a b#1:2' x='1' y='2' link='L'", "a b#1:2")]
    [InlineData("x='1.5' y='2' link='L'", "1.5 2")]
    [InlineData("facility='f_auto_L' x='1' y='2'", "1 2")]
    [InlineData("facility='f_auto_L'", "link L work")]
    [InlineData("link='L'", "link L work")]
    [InlineData("", "anywhere work")]
    public void A_place_is_the_most_exact_that_is_given(string location, string place) =>
        Assert.Equal($"work@{place} 16-32", ReadPlans(Commuter("a", place: location)).Population.DayOf(0)[1]);

    [Fact]
    public void An_office_in_a_block_of_flats_is_not_anyones_home()
    {
        var population = ReadPlans(Commuter("a", home: "facility='w'") + Commuter("b")).Population;
        Assert.Equal(("work@w 16-32", "work@w (not home) 16-32"), (population.DayOf(0)[1], population.DayOf(1)[1]));
    }

    [Fact]
    public void Households_at_one_coordinate_keep_their_own_homes()
    {
        var population = ReadPlans(Many(6, person => Commuter($"{person}", $"householdId='{person / 2}'", "x='1' y='1'"))).Population;
        Assert.Equal(3, Enumerable.Range(0, 6).Select(population.HomeOf).Distinct().Count());
    }

    [Theory]
    [InlineData("", "x='1' y='1'")]
    [InlineData("homeId='block'", "link='L'")]
    public void A_crowded_home_is_split_and_no_child_lives_alone(string attribute, string home)
    {
        var loaded = ReadPlans(Many(1000, person => Commuter($"{person}", $"{attribute} age='{(person % 5 == 0 ? 8 : 40)}'", home)));
        var sizes = HouseholdSizes(loaded.Population);
        Assert.Equal(5, sizes.Max());
        Assert.InRange(sizes.Count(size => size == 1) / (double)sizes.Length, 0.35, 0.49);
        Assert.All(Enumerable.Range(0, 1000).GroupBy(loaded.Population.Households.Of),
            members => Assert.Contains(members, person => person % 5 != 0));
    }

    [Fact]
    public void A_crowded_point_is_split_but_a_large_facility_is_not()
    {
        static int Largest(Population population) =>
            Enumerable.Range(0, population.Places.Count).Max(place => population.Schedules[0].VisitorsAt(place).Length);

        Assert.Equal(30, Largest(ReadPlans(Many(600, person => Commuter($"{person}", place: "x='5' y='5'"))).Population));
        Assert.Equal(600, Largest(ReadPlans(Many(600, person => Commuter($"{person}"))).Population));
    }
}
