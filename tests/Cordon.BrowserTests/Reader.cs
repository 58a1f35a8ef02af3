using System.Text.RegularExpressions;
using Cordon.Tests.Support;
using Microsoft.Playwright;

namespace Cordon.BrowserTests;

/// <summary>Somebody at the page. When they leave, it must have logged no error and asked nothing of anywhere else.</summary>
internal sealed partial class Reader(IPage page) : IAsyncDisposable
{
    private readonly List<string> faults = [];

    public IPage Page { get; } = page;

    public ILocator this[string selector] => Page.Locator(selector);

    public async Task Visit(string address)
    {
        var home = address.Split('#')[0];
        Page.PageError += (_, error) => faults.Add(error);
        Page.Dialog += (_, dialog) => faults.Add($"A dialog: {dialog.Message}");
        Page.Console += (_, message) => faults.AddRange(message.Type is "error" or "warning" ? [message.Text] : []);
        Page.Request += (_, request) => faults.AddRange(
            new[] { home, "data:", "blob:" }.Any(start => request.Url.StartsWith(start, StringComparison.Ordinal)) ? [] : [request.Url]);
        await Page.GotoAsync(address);
        Assert.Empty(faults);
    }

    /// <summary>Waits until the figures out of sight have been drawn too.</summary>
    public Task Settled() => Expect(this["body"]).ToHaveAttributeAsync("aria-busy", "false");

    /// <summary>Asserts that the first number in an element is this one, to the digits that it shows.</summary>
    public async Task Shows(string selector, string expected)
    {
        var shown = Number().Match(await this[selector].InnerTextAsync());
        Assert.True(shown.Success, $"{selector} shows no number.");
        var half = 0.5 * Math.Pow(10, -shown.Groups["decimals"].Length);
        Assert.InRange(double.Parse(shown.Value), double.Parse(expected) - half * 1.001, double.Parse(expected) + half * 1.001);
    }

    /// <summary>Asserts that the picked policy's deaths and loss are those of a row of a front.</summary>
    public async Task ShowsPicked(IReadOnlyDictionary<string, string> row)
    {
        foreach (var figure in new[] { "deaths", "gdp_loss_percent" }) await Shows($"#picked [data-figure={figure}] b", row[figure]);
    }

    /// <summary>Presses a button, and keeps what it saves in the scratch folder under the name that it returns.</summary>
    public async Task<string> Save(string button, Scratch scratch)
    {
        await Settled();
        var download = await Page.RunAndWaitForDownloadAsync(() => this[button].ClickAsync());
        var name = $"saved/{download.SuggestedFilename}";
        await download.SaveAsAsync(scratch[name]);
        return name;
    }

    /// <summary>Where a pair of values lies on a chart.</summary>
    public async Task<Position> PixelOf(string figure, double x, double y)
    {
        var pixel = await this[$"{figure} .plot"].EvaluateAsync<float[]>(
            "(plot, point) => echarts.getInstanceByDom(plot).convertToPixel({ gridIndex: 0 }, point)", new[] { x, y });
        return new Position { X = pixel[0], Y = pixel[1] };
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(faults);
    }

    [GeneratedRegex(@"\d[\d,]*(\.(?<decimals>\d+))?")]
    private static partial Regex Number();
}
