using System.Security.Cryptography;
using System.Text;
using Cordon.Models.People;
using Cordon.Studies.Populations;
using Cordon.Studies.Recipes;
using Cordon.Studies.Settings;
using Cordon.Tests.Support;

namespace Cordon.Tests.Synthesis;

public sealed class RecipeFormatTests : IDisposable
{
    private static readonly string[] Tables = ["persons", "visits", "places"];

    private readonly Country country = new();

    // The hashes are of the files that release 0.1.0 writes.
    [Theory]
    [InlineData("share=1", "87f6901b21293dbee9d82f09354fd3b21f6f585dbd8a9c1386753fe8c914da7c")]
    [InlineData("share=0.3", "13306d27ed383b12c51cbbadae6f531304bb6e430578bb5c6b396c1d1e60ceec")]
    public void Format_1_gives_the_files_of_the_first_release(string share, string hash)
    {
        var text = string.Concat(Files(share)).ReplaceLineEndings("\n");
        Assert.Equal(hash, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text))));
    }

    [Fact]
    public void Format_2_with_its_paths_at_zero_is_format_1() => Assert.Equal(
        Files(),
        Files(
            "format=2", "home_visits={ share = 0, care_home = 0 }", "large_events.share=0",
            "staff={ care_home = 0.5, class = 1, shop = 0, leisure = 0, services = 0, match_hours = false }"));

    [Fact]
    public void Format_2_changes_where_people_go_and_not_who_they_are_or_when_they_go()
    {
        var before = Files();
        var after = Files("format=2");
        Assert.Equal(before[0], after[0]);
        Assert.NotEqual(before[1], after[1]);
        Assert.Equal(Times(country.Make().Population), Times(country.Make("format=2").Population));

        static IEnumerable<(int, byte, byte, byte)> Times(Population people) =>
            people.Stays().Select(stay => (stay.Person, stay.Visit.Activity, stay.Visit.From, stay.Visit.To));
    }

    [Fact]
    public void One_seed_gives_one_population_at_any_thread_count()
    {
        string[] settings = ["--set", "format=2", "--set", "large_events={ share = 0.3, size = [10, 50] }"];
        var one = Written([.. settings, "--threads", "1"]);
        Assert.Contains(",event,", one[2]);
        Assert.Equal(one, Written([.. settings, "--threads", "5"]));
    }

    [Theory]
    [InlineData(1, "", false)]
    [InlineData(2, "", true)]
    [InlineData(1, "home_visits.share = 0.2", true)]
    [InlineData(2, "home_visits.share = 0", false)]
    [InlineData(2, "recipe = 'population.toml'", false)]
    public void Only_the_built_in_region_follows_the_format_of_the_study(int format, string more, bool hasGuests)
    {
        var text = $"share = 0.02\n{more}";
        var file = country.Scratch.Write("study.toml", text);
        var section = new TomlText(file, hasLines: true).Parse(text).Section(RecipeSource.Keys);
        var recipe = Recipe.InStudy(section["recipe"], section, new StudyPaths(file, null), format);
        var people = recipe.Synthesize(Expect.Runner, new Cordon.Cli.Terminal.PlainLog(TextWriter.Null)).Population;
        Assert.Equal(hasGuests, people.Stays("leisure", "home").Length > 0);
    }

    [Theory]
    [InlineData("home_visits.share = 1.5", "from 0 to 1")]
    [InlineData("home_visits.across_generations = -0.1", "from 0 to 1")]
    [InlineData("home_visits.care_home = 6", "from 0 to 5")]
    [InlineData("home_visits.km = 0", "from 0.1 to")]
    [InlineData("home_visits.shaer = 0.1", "Did you mean 'share'")]
    [InlineData("staff.care_home = -1", "from 0 to 5")]
    [InlineData("staff.class = 'two'", "from 0 to 10")]
    [InlineData("staff.shop = nan", "from 0 to 1")]
    [InlineData("staff.match_hours = 1", "true or false")]
    [InlineData("large_events.share = 2", "from 0 to 1")]
    [InlineData("large_events.size = [500, 200]", "as [200, 5000]")]
    [InlineData("large_events.size = [0, 200]", "from 2 to 100000")]
    [InlineData("large_events.size = 300", "a list")]
    public void A_bad_value_is_refused_with_its_file_line_and_remedy(string setting, string remedy)
    {
        country.Replace("population.toml", "format = 1", $"format = 2\n{setting}");
        country.Synthesize().IsRefused("population.toml", "line 2", setting.Split(' ')[0], remedy);
    }

    [Theory]
    [InlineData("ages.where.parish=Cedar")]
    [InlineData("rules.in_care=0")]
    [InlineData("work.employment=0")]
    [InlineData("work.away_share=1")]
    [InlineData("days.at_school=0")]
    [InlineData("rules.algorithm=simple")]
    [InlineData("share=0.002")]
    [InlineData("home_visits={ share = 1, across_generations = 1, care_home = 5, km = 0.1 }")]
    [InlineData("large_events={ share = 1, size = [2, 100000], km = 0.1 }")]
    [InlineData("staff={ care_home = 5, class = 10, shop = 1, leisure = 1, services = 1 }")]
    public void At_the_extremes_every_visit_has_a_place_of_its_kind(string setting)
    {
        var people = country.Make("format=2", "commuters=false", setting).Population;
        var kinds = new Dictionary<string, string[]>
        {
            ["home"] = ["home", "care_home"],
            ["leisure"] = ["leisure", "home", "care_home", "event"],
            ["work"] = ["work", "away", "care_home", "education", "shop", "leisure", "services"],
        };
        Assert.NotEmpty(people.Stays());
        Assert.All(people.Stays(), stay =>
        {
            var activity = people.Activities[stay.Visit.Activity];
            Assert.Contains(people.OfPlace("kind", stay.Place), kinds.GetValueOrDefault(activity, [activity]));
            Assert.Equal(activity == "home", stay.Place == people.HomeOf(stay.Person));
        });
    }

    public void Dispose() => country.Dispose();

    private string[] Files(params string[] settings) =>
        Written([.. settings.SelectMany(setting => new[] { "--set", setting })]);

    private string[] Written(string[] arguments)
    {
        country.Synthesize(["--format", "csv", .. arguments]).IsSuccess();
        return Array.ConvertAll(Tables, table => File.ReadAllText(country.Scratch[$"out/{table}.csv"]));
    }
}
