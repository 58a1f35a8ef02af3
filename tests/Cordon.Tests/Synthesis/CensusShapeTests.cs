using Cordon.Models.Synthesis;

namespace Cordon.Tests.Synthesis;

/// <summary>The same census in the layouts that statistical offices publish.</summary>
public sealed class CensusShapeTests : IDisposable
{
    private readonly Country country = new();

    [Theory]
    [InlineData("parish,Male 0-17,Male 18+,Both 0-17,Female 18+,Female 0-17\nAsh,100,300,220,340,120\n")]
    [InlineData("parish,sex,age,count\nAsh,T,TOTAL,860\nAsh,T,Y_LT18,220\nAsh,M,TOTAL,400\n"
        + "Ash,M,Y_LT18,100\nAsh,M,Y_GE18,300\nAsh,F,Y_LT18,120\nAsh,F,Y_GE18,340\n")]
    public void Sexes_may_stand_in_headers_or_rows_and_their_totals_are_not_counted_twice(string table)
    {
        country.Scratch.Write("people.csv", table);
        var people = country.Make().Population;
        var counts = people.People().CountBy(person => $"{people.Text("sex", person)} {(people.Age(person) < 18 ? "minor" : "adult")}");
        Assert.Equal(["f adult 340", "f minor 120", "m adult 300", "m minor 100"], counts.Select(cell => $"{cell.Key} {cell.Value}").Order());
    }

    [Fact]
    public void The_rows_of_both_sexes_together_are_read_when_they_are_chosen()
    {
        country.Scratch.Write("people.csv", "parish,sex,0-17,18+\nAsh,M,100,300\nAsh,Total,220,640\n");
        Assert.Equal(860, country.Make("ages.where.sex=Total").Population.Count);
    }

    [Fact]
    public void A_square_matrix_gives_the_flows_of_a_long_one()
    {
        var expected = Flows();
        country.Scratch.Write("square.csv", ",Ash,Birch,Cedar West,Abroad,Total\nAsh,600,300,,100,1000\nBirch,150,50,0,,200\nCedar East,,,70,,70\n");
        Assert.Equal(expected, Flows("commuters={ file = 'square.csv', outside = ['Abroad'] }"));

        FitRow[] Flows(params string[] overrides) => [.. country.Make(overrides).Fit.Rows(Measure.Commuters)];
    }

    [Fact]
    public void One_table_of_sizes_may_serve_every_zone_but_rows_by_zone_need_their_column()
    {
        country.Scratch.Write("sizes.csv", "size,count\n1,30\n2,40\n3+,30\nTotal,100\n");
        var shares = country.Make("households=sizes.csv").Fit.Shares(Measure.HouseholdSize);
        Assert.Equal([30, 40, 30], shares.Select(size => Math.Round(size.Target)));
        Assert.All(shares, size => Assert.Equal(size.Target, size.Result, 0.5));

        country.Replace("population.toml", "zone = \"place\", ", "");
        country.Synthesize().IsRefused("homes.csv", "no column 'zone'");
    }

    [Fact]
    public void A_key_may_have_its_name_behind_it_and_a_column_of_shares_is_no_class()
    {
        country.Scratch.Write("people.csv", "parish,0-17,18+\n7,20,80\n");
        country.Scratch.Write("map.csv", "name,east,north\n７,0,0\n");
        country.Scratch.Write("sizes.csv", "zone,1 person,2 persons,doubtful (in %) 1\n......0007 Ash,20,40,< 0.5\n");
        var made = country.Make("households=sizes.csv", "commuters=false");
        Assert.Empty(made.Unmatched);
        Assert.Equal([20, 40], made.Fit.Rows(Measure.HouseholdSize).Select(size => size.Result));
    }

    [Fact]
    public void The_published_workbook_of_households_serves_as_it_is()
    {
        var (recipe, data) = (Support.Repository.PathOf("examples/vaud/population.toml"), Support.Repository.Shared("data"));
        var workbook = "households={ file = 'data:switzerland/original/cc-d-01.02.02.01.xlsx', columns = { zone = 'Gemeinde' } }";
        Assert.Equal(Sizes(), Sizes(workbook));

        FitRow[] Sizes(params string[] more) =>
            [.. Country.Make(recipe, data, ["ages.where.canton=UR", "diaries=false", .. more]).Fit.Rows(Measure.HouseholdSize)];
    }

    public void Dispose() => country.Dispose();
}
