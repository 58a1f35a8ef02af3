using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Cordon.BrowserTests;

public sealed class ChoiceTests(Chromium browser, SmallDemo demo)
{
    [Fact]
    public async Task The_first_screen_gives_the_options_with_the_numbers_of_the_tables()
    {
        await using var reader = await browser.Open(demo.Report);
        Assert.True(await reader[".plot > div > :is(svg, canvas)"].CountAsync() >= 6);
        foreach (var figure in new[] { "front", "infectious", "hotspots", "timelines" }) await Expect(reader[$"#{figure} .plot"]).ToBeVisibleAsync();
        foreach (var part in new[] { "#answer", "#cards", "#front .plot", "#picked h3" }) await Expect(reader[part]).ToBeInViewportAsync();
        await Expect(reader["#what-if"]).ToHaveCountAsync(0);

        var nothing = demo.Results.Rows("figures.csv")
            .First(row => (row["model"], row["policy"], row["figure"]) == ("compartments", "none", "deaths"));
        await reader.Shows("[data-choice='named:none'] .measure-0 b", nothing["mean"]);
        await reader.Shows($"[data-choice='front-{demo.Front.Count}'] .measure-1 b", demo.Front[^1]["gdp_loss_percent"]);
        var knee = demo.RowOf(demo.Knee);
        await reader.ShowsPicked(knee);
        await Expect(reader["#picked h4"]).ToContainTextAsync($"({int.Parse(knee["last_day"]) - int.Parse(knee["first_day"]) + 1} days)");
        string[] activities = ["work", "education", "leisure", "shop", "services", "transit"];
        await Expect(reader[".attendance tr:has(th:text-is('18–34')) td"]).ToHaveTextAsync(activities.Select(activity =>
            double.Parse(knee[$"{activity}:18-34"]) switch { 0 => "closed", 1 => "open", var share => $"{100 * share:0}%" }));
    }

    [Fact]
    public async Task A_click_a_limit_and_the_keyboard_each_pick_a_policy()
    {
        await using var reader = await browser.Open(demo.Report);
        var last = demo.Front[^1];
        var pixel = await reader.PixelOf("#front", double.Parse(last["gdp_loss_percent"]), double.Parse(last["deaths"]));
        await reader["#front .plot"].ClickAsync(new() { Position = pixel });
        await Expect(reader["#picked h3"]).ToHaveTextAsync("Fewest deaths");
        await reader["#front .plot"].PressAsync("ArrowLeft");
        await Expect(reader["#picked h3"]).ToHaveTextAsync($"Option {demo.Front.Count - 1}");
        await reader.ShowsPicked(demo.Front[^2]);

        await reader["#limit-0"].FillAsync("300");
        var loss = double.Parse(await reader["#limit-0-value"].InputValueAsync());
        await reader.ShowsPicked(demo.Front.Last(row => double.Parse(row["gdp_loss_percent"]) <= loss));

        await reader["#limit-1-value"].FillAsync("2000");
        await reader["#limit-1-value"].PressAsync("Enter");
        await reader.ShowsPicked(demo.Front.First(row => double.Parse(row["deaths"]) <= 2000));
        await reader["#limit-1-value"].FillAsync("0");
        await reader["#limit-1-value"].PressAsync("Enter");
        await Expect(reader["#limit-note"]).ToContainTextAsync("No option");
    }

    [Fact]
    public async Task Three_pins_are_compared_and_a_link_restores_them()
    {
        await using var reader = await browser.Open(demo.Report);
        foreach (var choice in new[] { "front-1", demo.Knee, "named:half-closed" })
        {
            await reader[$"[data-choice='{choice}']"].ClickAsync();
            await reader["#pin"].ClickAsync();
        }

        await reader[$"[data-choice='front-{demo.Front.Count}']"].ClickAsync();
        await Expect(reader["#pin"]).ToBeDisabledAsync();
        await reader["#show-log"].CheckAsync();
        await reader["#share"].ClickAsync();

        await using var other = await browser.Open(reader.Page.Url);
        await Expect(other["#comparison tbody .plain"]).ToHaveTextAsync(["Fewest deaths", "Cheapest", "Turning point", "half-closed", "Do nothing"]);
        await other.Shows("#comparison tbody tr:nth-child(3) td >> nth=0", demo.RowOf(demo.Knee)["deaths"]);
        await Expect(other["#show-log"]).ToBeCheckedAsync();
        await other["#unpin-1"].ClickAsync();
        await Expect(other["#comparison tbody tr"]).ToHaveCountAsync(4);

        await other.Page.EvaluateAsync("location.hash = 'pick=front-0&pin=constructor&day=-3&own=[1'");
        await Expect(other["#picked h3"]).ToHaveTextAsync("Turning point");
    }

    [Fact]
    public async Task A_policy_without_detail_says_whose_epidemic_is_shown()
    {
        var detailed = demo.Results.Rows("detail_figures.csv").Select(row => row["policy"]).ToHashSet();
        var bare = Enumerable.Range(demo.Front.Count / 2, 100).Select(row => $"front-{row}").First(name => !detailed.Contains(name));
        await using var reader = await browser.Open($"{new Uri(demo.Report).AbsoluteUri}#pick={bare}");
        await Expect(reader["#epidemic-subject .notice"]).ToContainTextAsync("nearest option");
        await reader["#pick-nearest"].ClickAsync();
        await Expect(reader["#epidemic-subject .notice"]).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData(360, ColorScheme.Dark, "rgb(20, 24, 30)")]
    [InlineData(1920, ColorScheme.Light, "rgb(255, 255, 255)")]
    public async Task The_page_fits_its_screen_follows_its_theme_and_prints(int width, ColorScheme scheme, string paper)
    {
        await using var reader = await browser.Open(demo.Report, width, scheme);
        Assert.Equal(0, await reader.Page.EvaluateAsync<int>("document.documentElement.scrollWidth - innerWidth"));
        var pages = Regex.Count(System.Text.Encoding.Latin1.GetString(await reader.Page.PdfAsync(new() { Format = "A4" })), @"/Type /Page\b");
        Assert.InRange(pages, 3, 12);
        await Expect(reader["body"]).ToHaveCSSAsync("background-color", paper);
        await reader["#theme"].ClickAsync();
        await Expect(reader["body"]).Not.ToHaveCSSAsync("background-color", paper);
    }
}
