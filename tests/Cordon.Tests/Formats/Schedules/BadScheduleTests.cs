using System.Text;
using Cordon.Formats.Matsim;
using Cordon.Formats.Normalising;
using Cordon.Formats.Plain;
using Cordon.Models;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

public sealed class BadScheduleTests : ScheduleTests
{
    public static TheoryData<string> Scenarios => [.. Samples.Scenarios.Keys];

    [Theory]
    [InlineData("<population>\n<person id='a'>\n<plan></person>", "plans.xml, line 3: the XML is broken")]
    [InlineData("<population>\n<person id='a'/>\n<person id='a'/></population>", "plans.xml, line 3: person 'a' stands earlier")]
    [InlineData("<population>\n<person/></population>", "plans.xml, line 2: 'person' has no 'id'")]
    [InlineData("<population><person id='a'><plan>\n<activity type='h' end_time='noon'/>", "plans.xml, line 2: end_time='noon'")]
    [InlineData("<population/>", "plans.xml: the population has no persons")]
    [InlineData("<population><person id='a' isFreight='true'/></population>", "plans.xml: all persons are left out (freight: 1)")]
    [InlineData("", "plans.xml, line 1: the XML is broken")]
    [InlineData("<network/>", "no population was found")]
    public void Bad_plans_are_named_with_their_line(string text, string message)
    {
        Folder.Write("plans.xml", text);
        Tool.Run("inspect", Folder.Path).IsRefused(message);
    }

    [Fact]
    public void A_study_with_a_recipe_is_sent_to_synthesize() =>
        Tool.Run("inspect", Repository.PathOf("examples/tutorial/study.toml")).IsRefused("population.recipe", "cordon synthesize");

    [Fact]
    public void A_file_of_the_wrong_kind_is_refused()
    {
        Folder.Write("plans");
        Tool.Run("inspect", Folder.Write("network.xml", "<network/>")).IsRefused("network.xml", "population file");
        Tool.Run("inspect", Folder.Path, "--set", $"population.plans='{Folder["households.xml"]}'")
            .IsRefused("households.xml, line 1", "no MATSim population");
    }

    [Theory]
    [InlineData("'expanded'")]
    [InlineData("SYSTEM 'secret.txt'")]
    public void An_entity_is_never_expanded(string definition)
    {
        Folder.Write("secret.txt", "expanded");
        Folder.Write("plans.xml", $"<!DOCTYPE population [<!ENTITY e {definition}>]><population><person id='&e;'/></population>");
        Assert.DoesNotContain("expanded", Refusal());
    }

    [Fact]
    public void A_dtd_is_never_read()
    {
        Folder.Write("population_v6.dtd", "<!this would fail");
        Folder.Write("plans");
        Assert.Equal(4, Read().Population.Count);
    }

    [Fact]
    public void Each_limit_is_refused_where_it_is_passed()
    {
        string Refused(string persons, ReadingRules? rules = null)
        {
            Folder.Write("plans.xml", $"<population>\n{persons}</population>");
            return Refusal(rules);
        }

        const string Visit = "<activity type='home' link='1' max_dur='1'/>";
        Assert.Contains("line 4: this is one person more", Refused(Many(5, n => Commuter($"{n}")), new ReadingRules { MostPersons = 2 }));
        Assert.Contains("line 2: person 'a' has more visits", Refused($"<person id='a'><plan>{Many(1001, _ => Visit)}</plan></person>"));
        Assert.Contains("line 2: the elements nest deeper", Refused(Many(XmlScanner.Deepest + 1, _ => "<a>")));
        Assert.Contains("longer than the limit of 1,000", Refused($"<person id='{new string('x', 1001)}'/>"));
        Assert.Contains("line 2: a tag or text here is longer", Refused($"<person id='{new string('x', 2 * XmlWindow.Longest)}'/>"));

        Folder.Write("events.xml", $"<events>{Many(1001, n => $"\n<event time='{n}' type='actstart' person='a' link='1' actType='h'/>")}</events>");
        Assert.Contains("events.xml, line 1002: person 'a' has more visits", Refused("<person id='a'/>"));
    }

    [Fact]
    public void Plain_tables_have_the_same_limits()
    {
        var reader = new PlainReader(Folder.Write("persons.csv", "person\na\nb\nc\n"), null, null) { MostPersons = 2 };
        var error = Assert.Throws<InputException>(() => reader.Read(TestContext.Current.CancellationToken));
        Assert.Contains("line 4: this is one person more", error.Message);

        Folder.Write("visits.csv", $"person,place,activity,start,end\n{Many(1001, _ => "a,h,home,08:00,08:01\n")}");
        Assert.Contains("visits.csv, line 1002: person 'a' has more visits", Refusal());
    }

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void Damaged_files_are_read_or_refused_cleanly(string scenario)
    {
        var count = int.TryParse(Environment.GetEnvironmentVariable("CORDON_MUTANTS"), out var asked) ? asked : 40;
        var rules = new ReadingRules { PeriodMinutes = 60 };
        var refused = 0;
        foreach (var (name, text) in Samples.Scenarios[scenario])
        {
            Folder.Write(scenario);
            refused += Mutations.ExpectCleanErrors(Encoding.UTF8.GetBytes(text), Folder[name], count, () => Read(rules));
        }

        Assert.InRange(refused, 1, count * Samples.Scenarios[scenario].Length - 1);
    }
}
