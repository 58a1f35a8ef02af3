using System.IO.Compression;
using System.Text;
using Cordon.Formats.Discovery;
using Cordon.Tests.Support;

namespace Cordon.Tests.Formats.Schedules;

public sealed class DiscoveryTests : ScheduleTests
{
    [Theory]
    [InlineData("gz")]
    [InlineData("zst")]
    [InlineData("lz4")]
    public void Packed_files_with_a_run_prefix_are_read_and_cut_ones_refused(string packing)
    {
        var path = Folder[$"town-1pct.output_plans.xml.{packing}"];
        using (var file = File.Create(path))
        using (Stream packed = packing switch
        {
            "gz" => new GZipStream(file, CompressionLevel.Fastest),
            "zst" => new ZstdSharp.CompressionStream(file),
            _ => K4os.Compression.LZ4.Streams.LZ4Stream.Encode(file),
        })
        {
            packed.Write(Encoding.UTF8.GetBytes(Samples.Plans));
        }

        Assert.Equal(4, Read().Population.Count);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^30]);
        Tool.Run("inspect", Folder.Path).IsRefused(Path.GetFileName(path), "cut short");
    }

    [Theory]
    [InlineData("utf-16", "utf-8")]
    [InlineData("utf-8", "utf-16")]
    [InlineData("iso-8859-1", "ISO-8859-1")]
    public void Xml_is_read_as_it_was_saved(string saved, string declared)
    {
        var text = Samples.Plans.Replace("utf-8", declared).Replace("mill", "Mühle");
        File.WriteAllText(Folder["plans.xml"], text, Encoding.GetEncoding(saved));
        Assert.StartsWith("work@Mühle", Read().Population.DayOf(0)[1]);
    }

    [Fact]
    public void Two_runs_in_one_folder_are_not_mixed()
    {
        Folder.Write("a.output_plans.xml", Samples.Plans);
        Folder.Write("b.output_plans.xml", Samples.Plans);
        Folder.Write("b.output_households.xml", Samples.Households);
        Folder.Write("network.xml", "<network");
        var survey = new FolderSurvey([Folder.Path]);
        Assert.Equal(["plans"], survey.Files.Sources.Keys);
        Assert.Contains("b.output_plans.xml", Assert.Single(survey.Warnings));
        Assert.Equal(3, survey.Ignored.Count);
        Assert.Equal(["plans", "households"], new FolderSurvey([Folder["b.output_plans.xml"]]).Files.Sources.Keys);
    }

    [Fact]
    public void A_named_file_gives_the_schedules_whatever_lies_beside_it()
    {
        Folder.Write("events");
        Assert.Contains("transit", Read().Population.Activities);
        Assert.DoesNotContain("transit", Read(null, "plans.xml").Population.Activities);
        Assert.Equal((3, 4), (Read(null, "events.xml").Population.Count, Read(null, "plans.xml", "events.xml").Population.Count));
    }

    [Fact]
    public void Experienced_plans_take_their_attributes_from_the_runs_plans()
    {
        Folder.Write("output/output_plans.xml", Samples.Plans);
        Folder.Write("output/output_experienced_plans.xml", $"<population>{Commuter("ann")}</population>");
        Assert.Equal(4, Read().Population.Count);
        Assert.Equal(["34"], Values(Read(null, "output/output_experienced_plans.xml"), "age"));
    }

    [Fact]
    public void Init_writes_what_the_config_and_the_files_tell_and_the_study_reads_alike()
    {
        var van = "<person id='van'><plan><activity type='service' link='1'/></plan></person>";
        Folder.Write("plans.xml", $"<population>{Many(20, n => Commuter($"{n}", $"Age='{20 + n}'", type: "Büro 1"))}{van}</population>");
        Folder.Write("output_config.xml", """
            <config><module name="plans"><param name="activityDurationInterpretation" value="minOfDurationAndEndTime"/></module>
            <module name="qsim"><param name="flowCapacityFactor" value="0.1"/></module></config>
            """);
        Tool.Succeeds("init", Folder["study"], "--population", Folder.Path, "--set", "population.categories.Büro=work");

        var study = File.ReadAllText(Folder["study/study.toml"]);
        string[] lines = ["plans = \"../plans.xml\"", "end_rule = \"earlier\"", "\nsample_rate = 0.1", "age = \"Age\"", "largest_household = 8"];
        Assert.All(lines, line => Assert.Contains(line, study));
        var (fromFiles, fromStudy) =
            (Tool.Json("inspect", Folder.Path, "--set", "population.categories.Büro=work"), Tool.Json("inspect", Folder["study/study.toml"]));
        Assert.Equal(20, (int)fromStudy["visits_by_activity"]!["work"]!);
        Assert.All(["persons", "households", "places", "left_out"], key => Assert.Equal($"{fromFiles[key]}", $"{fromStudy[key]}"));
    }

    [Fact]
    public void A_rate_in_a_name_is_offered_but_not_set()
    {
        Folder.Write("town-0.1pct.plans.xml", $"<population>{Commuter("a")}{Commuter("b")}</population>");
        Assert.Contains("population.sample_rate", Tool.Succeeds("init", Folder["study"], "--population", Folder.Path).Error);
        Assert.Contains("\n# sample_rate = 0.001", File.ReadAllText(Folder["study/study.toml"]));
    }

    [Theory]
    [InlineData("final_persons.csv", Samples.SimPersons)]
    [InlineData("plans.xml", "<population><person id='1'/><person id='2'><plan/></person><person id='3'/></population>")]
    public void Only_a_simulation_refuses_persons_with_no_schedules(string name, string text)
    {
        Folder.Write(name, text);
        Assert.Contains("no schedules", Tool.Succeeds("inspect", Folder.Path).Error);
        Assert.Equal(3, (int)Tool.Json("inspect", Folder.Path)["persons"]!);
        Tool.Succeeds("init", Folder["study"], "--population", Folder.Path);
        Tool.Run("simulate", Folder["study/study.toml"]).IsRefused(name, "no schedules");
    }

    [Theory]
    [InlineData("events", "population.end_rule=earlier", "population.end_rule is for")]
    [InlineData("plans", "population.end_rule=early", "end_time_first, earlier")]
    [InlineData("plans", "population.attributes.age=alter", "no person has that attribute")]
    [InlineData("plans", "population.attributes.height=age", "unknown key")]
    [InlineData("plans", "population.codes.age.1=young", "population.codes.age.1")]
    [InlineData("plans", "days=3", "only keys of population")]
    public void A_setting_that_cannot_apply_is_refused(string scenario, string assignment, string message)
    {
        Folder.Write(scenario);
        Tool.Run("inspect", Folder.Path, "--set", assignment).IsRefused(message);
    }
}
