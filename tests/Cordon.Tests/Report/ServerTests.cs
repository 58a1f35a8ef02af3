using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Cordon.Report.Live;
using Cordon.Tests.Support;
using Microsoft.AspNetCore.Http;

namespace Cordon.Tests.Report;

public sealed class ServerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_bad_request_is_told_why_and_leaves_the_server_working()
    {
        using var served = Serve();
        (string Body, string Reason)[] bad =
        [
            ("{", "no valid JSON"),
            ("[]", "Give a table"),
            ("""{"phase": []}""", "unknown key"),
            (Phase("\"attendance\": {\"work\": 1.5}"), "out of range"),
            (Phase("\"attendance\": {\"wrok\": 0}"), "'work'"),
            (Phase("\"attendance\": {\"work\": 1e999}"), "out of range"),
            (Phase("\"attendance\": null"), "is null"),
            (Phase("\"visits\": \"study.toml\""), "unknown key"),
            (Phase("\"isolation_days\": 3"), "[testing]"),
            ("""{"phases": [{"first_day": 9, "last_day": 3}]}""", "before first_day"),
            ("""{"phases": [{"first_day": 5000, "last_day": 5001}]}""", "out of range"),
            ("""{"phases": [{"first_day": 1, "last_day": 5}, {"first_day": 5, "last_day": 9}]}""", "overlap"),
        ];
        foreach (var (body, reason) in bad) await Refused(Post(served, "compartments", body), HttpStatusCode.BadRequest, reason);
        await Refused(Post(served, "agents", Phase("\"attendance\": {}")), HttpStatusCode.BadRequest, "agents need a transmission");
        await Refused(Post(served, "toml", "{}", "text/plain"), HttpStatusCode.BadRequest, "application/json");
        var large = Post(served, "toml", new string(' ', RequestGuard.MostBytes + 1));
        large.Headers.ExpectContinue = true;
        await Refused(large, HttpStatusCode.RequestEntityTooLarge, "too large");

        using var answer = await client.SendAsync(Post(served, "compartments", """{"phases": []}"""), Token);
        var stored = scratch.Rows("results/figures.csv").First(row => row["policy"] == "none" && row["figure"] == "deaths");
        var run = JsonNode.Parse(await answer.Content.ReadAsStringAsync(Token))!;
        Expect.Close(double.Parse(stored["mean"]), (double)run["figures"]!["deaths"]!["mean"]!, 1e-6);

        static string Phase(string more) => $$"""{"phases": [{"first_day": 1, "last_day": 9, {{more}}}]}""";
    }

    [Fact]
    public async Task It_answers_only_its_own_page_and_serves_no_file()
    {
        using var served = Serve();
        Assert.Equal("127.0.0.1", served.Address.Host);
        Assert.Contains("connect-src 'self'", await client.GetStringAsync(served.Address, Token));
        foreach (var path in new[] { "report.html", "manifest.json", "%2e%2e/study.toml" })
            await Refused(new(HttpMethod.Get, new Uri(served.Address, path)), HttpStatusCode.NotFound, "no such page");
        await Refused(new(HttpMethod.Get, new Uri(served.Address, "toml")), HttpStatusCode.MethodNotAllowed, "POST");
        await Refused(new(HttpMethod.Get, served.Address) { Headers = { Host = "cordon.invalid" } }, HttpStatusCode.BadRequest, "Host");
        var foreign = Post(served, "compartments", """{"phases": []}""");
        foreign.Headers.Add("Origin", "http://cordon.invalid");
        await Refused(foreign, HttpStatusCode.Forbidden, "Origin");
        Tool.Run("serve", scratch["study.toml"], "--port", $"{served.Address.Port}").IsRefused("is in use", "--port");
    }

    [Fact]
    public void Results_of_other_settings_or_a_newer_version_are_refused()
    {
        var study = scratch.Study("groups-daily");
        Tool.Succeeds("simulate", study);
        Tool.Run("serve", study, "--port", "0", "--set", "days=50").IsRefused("other settings", "cordon run");
        Tool.Run("serve", study, "--port", "70000").IsRefused("--port", "65535");
        scratch.Write("results/manifest.json", """{"format": 99}""");
        Tool.Run("serve", study, "--port", "0").IsRefused("format 99", "Update Cordon");
        Tool.Run("report", scratch["results"]).IsRefused("format 99", "Update Cordon");
    }

    [Fact]
    public async Task Waiting_work_is_bounded()
    {
        using var queue = new WorkQueue(2, "Full.");
        var (gate, started) = (new TaskCompletionSource(), 0);
        Task[] held = [queue.Run(Job, Token), queue.Run(Job, Token)];
        Assert.Equal(429, (await Assert.ThrowsAsync<BadHttpRequestException>(() => queue.Run(Job, Token))).StatusCode);
        Assert.Equal(1, started);
        gate.SetResult();
        await Task.WhenAll(held);
        await queue.Run(Job, Token);
        Assert.Equal(3, started);

        Task Job()
        {
            started++;
            return gate.Task;
        }
    }

    public void Dispose()
    {
        client.Dispose();
        scratch.Dispose();
    }

    private static HttpRequestMessage Post(Served served, string path, string body, string type = "application/json") =>
        new(HttpMethod.Post, new Uri(served.Address, path)) { Content = new StringContent(body, Encoding.UTF8, type) };

    // With no results yet, so the study runs first.
    private Served Serve() => new(scratch.Study("groups-daily"));

    private async Task Refused(HttpRequestMessage request, HttpStatusCode status, string reason)
    {
        using var response = await client.SendAsync(request, Token);
        Assert.Contains(reason, await response.Content.ReadAsStringAsync(Token));
        Assert.Equal(status, response.StatusCode);
    }
}
