using Cordon.Formats.CensusTables;
using Cordon.Tests.Support;

namespace Cordon.Tests.Synthesis;

/// <summary>Census tables as the offices of other countries, and R, write them.</summary>
public sealed class ForeignCensusTests : IDisposable
{
    private const string Ages = "zone,0-17,18-64,65+\nAsh,20,61,30\nBay,35,70,12\nCove,11,90,41\nDale,40,55,9\n";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("5-14", "[5,15)", "(4,14]", "[5;15[", "[5,14]", "age (5-14)", "5 bis unter 15 Jahre", "5-<15", "5 tot 15 jaar", "Y5-14", "５～１４歳")]
    [InlineData("5-14", "De 5 à moins de 15 ans", "5 to under 15", "(4.0, 14.0]", "5 t/m 14")]
    [InlineData("0-4", "(-Inf,4]", "(-1,4]", "Y_LT5", "Y_LE4", "4 and under", "up to 4", "bis 4", "bis unter 5", "5歳未満", "menores de 5")]
    [InlineData("65+", "[65,Inf)", "(64,Inf]", "65 and up", "Total_65up", "65 y más", "65 e oltre", "65 jaar of ouder", "65 u.m.", "ab 65", "65-")]
    [InlineData("65+", "65歳以上", "65 anos ou mais", "Y_GT64", "65 ans et plus", "65 lat i więcej", "65-Inf", "plus de 64 ans")]
    public void A_class_is_told_from_its_name(string expected, params string[] labels) =>
        Assert.All(labels, label => Assert.Equal(expected, $"{ClassLabel.Parse(label)}"));

    [Fact]
    public void A_last_class_in_unknown_words_is_open()
    {
        Assert.Contains("open class 65+", Synthesize(Ages.Replace("65+", "65 ja vanhemmat")).IsSuccess().Error);
        Assert.Contains(scratch.Rows("out/persons.csv"), row => int.Parse(row["age"]) > 75);
    }

    [Theory]
    [InlineData("within = { file = 'list.csv', columns.zone = 'town', where.county = 'West' }")]
    [InlineData("zones.where.county = 'West'")]
    public void Another_table_chooses_the_zones(string choice)
    {
        scratch.Write("list.csv", "town,county\nAsh,West\nBay,East\nCove,West\n");
        Assert.DoesNotContain("warning", Synthesize(Ages, choice).IsSuccess().Error);
        Assert.Equal(111 + 142, scratch.Rows("out/persons.csv").Count);
    }

    [Fact]
    public void Added_rows_leave_out_their_own_sum()
    {
        var rows = "Ash,OVERALL,20,60\nAsh,native,15,40\nAsh,foreign,5,20\nBay,OVERALL,10,30\n";
        Synthesize($"zone,origin,0-17,18+\n{rows}", "ages.add_rows = true").IsSuccess();
        Assert.Equal(120, scratch.Rows("out/persons.csv").Count);
    }

    [Fact]
    public void Added_rows_whose_sum_has_an_unknown_name_are_refused()
    {
        var rows = "Ash Bay Cove Dale".Split(' ').Select(zone => $"{zone},native,15,40\n{zone},Jumla,20,60\n{zone},foreign,5,20\n");
        Synthesize($"zone,origin,0-17,18+\n{string.Concat(rows)}", "ages.add_rows = true").IsRefused("line 3", "'Jumla'", "where");
    }

    [Fact]
    public void Sums_with_names_of_their_own_are_refused_and_can_be_skipped()
    {
        var nested = $"{Ages}West,55,131,42\nEast,51,145,50\n";
        Synthesize(nested).IsRefused("ages.csv, line 6", "'West', 'East'", "skip_keys");
        Synthesize(nested, "skip_keys = ['West', 'East']").IsSuccess();
        Assert.Equal(474, scratch.Rows("out/persons.csv").Count);
    }

    [Fact]
    public void A_coarser_class_that_is_not_the_sum_of_its_parts_is_refused() =>
        Synthesize("zone,0-17,18-64,65+,18+\nAsh,20,61,30,50\n").IsRefused("'18+'", "overlaps");

    public void Dispose() => scratch.Dispose();

    private Tool Synthesize(string ages, string more = "")
    {
        scratch.Write("ages.csv", ages);
        scratch.Write("households.csv", "1,2,3,4+\n30,35,15,20\n");
        scratch.Write("zones.csv", "zone,x,y,county\nAsh,0,0,West\nBay,3000,0,East\nCove,0,3000,West\nDale,3000,3000,East\n");
        var recipe = $"format = 2\nages.file = 'ages.csv'\nhouseholds = 'households.csv'\nzones.file = 'zones.csv'\n{more}\n";
        return Tool.Run("synthesize", scratch.Write("recipe.toml", recipe), "--format", "csv", "--out", scratch["out"]);
    }
}
