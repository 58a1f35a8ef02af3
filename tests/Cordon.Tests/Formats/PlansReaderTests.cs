using Cordon.Formats;
using Cordon.Models;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats;

public sealed class PlansReaderTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_selected_plan_is_timed_without_its_stages_and_its_time_outside()
    {
        var loaded = Read("""
            <person id="a">
              <plan><activity type="home" facility="unused"/></plan>
              <plan selected="yes">
                <activity type="home" facility="h" end_time="07:00:00"/>
                <leg trav_time="00:30:00"/>
                <activity type="pt interaction" link="1" max_dur="00:00:00"/>
                <leg><route trav_time="1800"/></leg>
                <activity type="work" facility="w" start_time="05:00:00" max_dur="04:00:00"/>
                <leg/>
                <activity type="outside" facility="outside_1" end_time="22:00:00"/>
                <leg/>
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

    [Fact]
    public void Households_and_coordinates_come_from_the_side_files()
    {
        scratch.Write("facilities.xml", """<facilities><facility id="h" x="3" y="4"/></facilities>""");
        scratch.Write("households.xml", """
            <households xmlns="urn:any">
              <household id="1"><members><personId refId="a"/><personId refId="b"/><personId refId="absent"/></members></household>
            </households>
            """);
        var population = Read("""<person id="a"><plan><activity type="home" facility="h"/></plan></person><person id="b"/>""").Population;
        Assert.Equal(["home@h 0-48"], population.DayOf(1));
        Assert.Equal(4, population.Places.Points[population.HomeOf(1)].Y);
    }

    [Fact]
    public void Broken_xml_is_named_by_line() =>
        Assert.Contains("plans.xml, line 3", Assert.Throws<InputException>(() => Read("<person id='a'>\n<plan></person>")).Message);

    [Theory]
    [InlineData("'expanded'")]
    [InlineData("SYSTEM 'secret.txt'")]
    public void An_entity_is_never_expanded(string definition)
    {
        scratch.Write("secret.txt", "expanded");
        var error = Assert.Throws<InputException>(() => Read("<person id='&e;'/>", $"<!DOCTYPE population [<!ENTITY e {definition}>]>"));
        Assert.DoesNotContain("expanded", error.Message);
    }

    [Fact]
    public void A_dtd_is_never_read()
    {
        scratch.Write("broken.dtd", "<!this would fail");
        Assert.Equal(1, Read("<person id='a'/>", "<!DOCTYPE population SYSTEM 'broken.dtd'>").Population.Count);
    }

    [Fact]
    public void Melun_has_its_known_persons_and_households()
    {
        var population = PopulationFiles.Discover(Repository.Shared("formats/eqasim-melun"))
            .Read(TestContext.Current.CancellationToken).Population;
        Assert.Equal((5704, 3150), (population.Count, population.Households.Count));
        Assert.Equal(["home", "education", "leisure", "other", "shop", "work"], population.Activities);
    }

    public void Dispose() => scratch.Dispose();

    private LoadedPopulation Read(string persons, string doctype = "")
    {
        scratch.Write("plans.xml", $"{doctype}<population>\n{persons}</population>");
        return PopulationFiles.Discover(scratch.Path).Read(TestContext.Current.CancellationToken);
    }
}
