using Cordon.Formats.Matsim;
using Cordon.Formats.Normalising;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Formats.Schedules;

public sealed class PlansReaderTests : ScheduleTests
{
    private static readonly string[] Commute = ["home@h 0-16", "work@w 16-32", "home@h 32-48"];

    [Fact]
    public void The_selected_plan_is_timed_without_its_stages_and_its_time_outside()
    {
        var loaded = ReadPlans("""
            <person id="a">
              <plan><activity type="home" facility="unused"/></plan>
              <plan selected="yes">
                <activity type="home" facility="h" end_time="07:00:00"/>
                <leg trav_time="00:30:00"/>
                <activity type="pt interaction" link="1" max_dur="00:00:00"/>
                <leg dep_time="03:00:00"><route trav_time="1800"/></leg>
                <activity type="work" facility="w" start_time="05:00:00" max_dur="04:00:00"/>
                <leg/>
                <activity type="outside" facility="outside_1" end_time="22:00:00"/>
                <leg trav_time="undefined"/>
                <activity type="leisure" facility="bar" end_time="25:00:00"/>
                <leg trav_time="01:00:00"/>
                <activity type="home" facility="h" end_time="10:00:00"/>
              </plan>
            </person>
            <person id="far"><plan><activity type="outside" facility="outside_1"/></plan></person>
            """);
        Assert.Equal(["leisure@bar 0-2", "home@h 4-14", "work@w 16-24", "leisure@bar 44-48"], loaded.Population.DayOf(0));
        Assert.Equal((1, 1), (loaded.Population.Count, loaded.LeftOut["outside"]));
    }

    [Theory]
    [InlineData("", "", "", "first")]
    [InlineData("score='1'", "score='9' selected='no'", "", "first")]
    [InlineData("selected='yes'", "selected='yes'", "score='9'", "second")]
    public void The_last_selected_plan_wins_and_else_the_first(string first, string second, string third, string home)
    {
        var plans = new[] { (first, "first"), (second, "second"), (third, "third") }
            .Select(plan => $"<plan {plan.Item1}><activity type='home' facility='{plan.Item2}'/></plan>");
        Assert.Equal([$"home@{home} 0-48"], ReadPlans($"<person id='a'>{string.Concat(plans)}</person>").Population.DayOf(0));
    }

    [Theory]
    [InlineData("plans", "dur")]
    [InlineData("population", "max_dur")]
    public void Versions_4_and_5_keep_attributes_on_the_person(string root, string duration)
    {
        Folder.Write("any.xml", $"""
            <{root}><person id="a" age="41" sex="f" employed="yes">
              <knowledge><activity type="shop"><location id="s"/></activity></knowledge>
              <plan><act type="h" facility="h" end_time="08:00"/><leg/><act type="w" facility="w" {duration}="8:00"/>
              <leg/><act type="h" facility="h"/></plan>
            </person></{root}>
            """);
        var loaded = Read();
        Assert.Equal(Commute, loaded.Population.DayOf(0));
        Assert.Equal(["41", "f", "1"], ((string[])["age", "sex", "employed"]).Select(name => Values(loaded, name)[0]));
    }

    [Fact]
    public void Only_the_persons_own_block_of_attributes_counts()
    {
        const string Wrong = "<attributes><attribute name='age'>99</attribute></attributes>";
        var loaded = ReadPlans($"""
            {Wrong}<person id="a"><attributes><attribute name="age" class="java.lang.Integer"> 7 </attribute></attributes>
            <plan>{Wrong}<activity type="home" facility="h" end_time="1">{Wrong}</activity>
            <leg>{Wrong}</leg><activity type="home" facility="h"/></plan></person>
            """);
        Assert.Equal(["7"], Values(loaded, "age"));
    }

    [Fact]
    public void No_plan_an_empty_plan_and_one_activity_all_mean_a_day_at_home()
    {
        var population =
            ReadPlans("<person id='a'/><person id='b'><plan/></person><person id='c'><plan><activity type='home' link='7'/></plan></person>")
            .Population;
        Assert.All(Enumerable.Range(0, 3), person => Assert.Matches("^home@.* 0-48$", Assert.Single(population.DayOf(person))));
        Assert.Equal(3, population.Households.Count);
    }

    [Theory]
    [InlineData(null, "", "work@w 16-40")]
    [InlineData(null, "dep_time='12:00'", "work@w 16-24")]
    [InlineData("EndTimeFirst", "dep_time='12:00'", "work@w 16-40")]
    [InlineData("Earlier", "", "work@w 16-24")]
    [InlineData("EndTimeOnly", "", "work@w 16-40")]
    public void The_end_rule_is_set_or_seen_from_the_legs(string? rule, string leg, string work)
    {
        var plan = "<activity type='home' facility='h' end_time='08:00'/><leg dep_time='08:00'/>"
            + $"<activity type='work' facility='w' max_dur='04:00' end_time='20:00'/><leg {leg}/><activity type='home' facility='h'/>";
        var rules = new ReadingRules { EndRule = rule is null ? null : Enum.Parse<EndRule>(rule) };
        Assert.Equal(work, ReadPlans($"<person id='a'><plan>{plan}</plan></person>", rules).Population.DayOf(0)[1]);
    }

    [Fact]
    public void Times_never_run_backwards_and_an_activity_with_no_end_never_ends()
    {
        var loaded = ReadPlans("""
            <person id="a"><plan>
              <activity type="work" facility="w" end_time="09:00:00.5"/><leg/>
              <activity type="shop" facility="s" end_time="-01:00"/><leg/>
              <activity type="leisure" facility="l" end_time=""/><leg/>
              <activity type="home" facility="h"/>
            </plan></person>
            """);
        Assert.Equal(["work@w 0-18", "leisure@l 18-48"], loaded.Population.DayOf(0));
        Assert.Contains(loaded.Warnings, warning => warning.Contains("never reached"));
    }

    [Fact]
    public void Every_way_to_write_a_time_gives_the_same_seconds() => Expect.ForAll(Gen.Int[-200_000, 400_000], 500, time =>
    {
        var (sign, size) = (time < 0 ? "-" : "", Math.Abs(time));
        var clock = $"{sign}{size / 3600:00}:{size / 60 % 60:00}";
        foreach (var (text, expected) in new[] { ($"{time}", time), ($"{time}.0", time), ($"{clock}:{size % 60:00}", time), (clock, time / 60 * 60) })
        {
            Assert.True(MatsimText.TryTime(text, out var seconds), text);
            Assert.Equal(expected, seconds, 1e-9);
        }
    });

    [Theory]
    [InlineData("noon")]
    [InlineData("8:75")]
    [InlineData("1:2:3:4")]
    [InlineData("--5")]
    public void What_is_no_time_is_refused(string text) => Assert.False(MatsimText.TryTime(text, out _));

    [Fact]
    public void Households_coordinates_and_attributes_come_from_the_side_files()
    {
        Folder.Write("facilities.xml", """<facilities><facility id="h" x="3" y="4"><activity type="shop"/></facility></facilities>""");
        Folder.Write("output_personAttributes.xml", """
            <objectAttributes><object id="b"><attribute name="age">9</attribute></object><object id="gone"/></objectAttributes>
            """);
        Folder.Write("households.xml", """
            <households xmlns="urn:any">
              <household id="1"><members><personId refId="a"/><personId refId="b"/><personId refId="absent"/></members></household>
              <household id="2"><members><personId refId="elsewhere"/></members></household>
            </households>
            """);
        var loaded = ReadPlans(Commuter("a") + "<person id='b'/>");
        Assert.Equal(["home@h 0-48"], loaded.Population.DayOf(1));
        Assert.Equal((1, 4), (loaded.Population.Households.Count, loaded.Population.Places.Points[loaded.Population.HomeOf(1)].Y));
        Assert.Equal(["", "9"], Values(loaded, "age"));
    }

    [Fact]
    public void Side_files_may_be_empty()
    {
        Folder.Write("output_facilities.xml", "<facilities/>");
        Folder.Write("output_households.xml", "<households></households>");
        Assert.Equal(Commute, ReadPlans(Commuter("a")).Population.DayOf(0));
    }
}
