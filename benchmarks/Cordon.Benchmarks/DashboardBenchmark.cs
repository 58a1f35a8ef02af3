using System.Text;
using Cordon.Models;
using Cordon.Report;
using Cordon.Report.Live;
using Cordon.Studies.Starters;

namespace Cordon.Benchmarks;

/// <summary>`cordon demo` from nothing to its report, and then what-ifs on its study, each from request to whole answer over loopback.</summary>
internal static class DashboardBenchmark
{
    private const int Questions = 100;

    public static void Run(Bench bench)
    {
        var folder = Path.Combine(bench.Work, "dashboard");
        var demo = Bench.InTurns(3, () => Demo(Release.Tool(bench), folder), () => Demo(Bench.Tool, folder));
        Bench.Show("the demo of release 0.1.0", demo[0], "s");
        Bench.Show("the demo", demo[1], "s");
        bench.AtMost("the demo / that of release 0.1.0", demo[1] / demo[0], 2);
        bench.AtMost("its report", new FileInfo(Path.Combine(folder, ReportFile.Name)).Length / 1e6, 8, "MB");

        using var server = new WhatIfServer(0, new Location("the benchmark"));
        server.Open(new WhatIf(Bench.Load(Path.Combine(folder, DemoStudy.FileName), Environment.ProcessorCount)), folder);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var times = Enumerable.Range(0, Questions).Select(turn => 1000 * Bench.Time(() => Ask(client, server.Address, turn))).ToArray();
        Bench.Show("the first what-if, with the client's start", times[0], "ms");
        Array.Sort(times);
        Bench.Show("a what-if, median", times[Questions / 2], "ms");
        bench.AtMost("a what-if, 95th percentile", times[Questions * 95 / 100], 100, "ms");
    }

    private static double Demo(string tool, string folder)
    {
        if (Directory.Exists(folder)) Directory.Delete(folder, recursive: true);
        return Bench.Execute(tool, "demo", "--out", folder).Seconds;
    }

    private static void Ask(HttpClient client, string address, int turn)
    {
        var policy = $$"""{"phases": [{"first_day": 14, "last_day": {{40 + turn}}, "attendance": {"work": {{turn / 100.0}}, "leisure": 0} }]}""";
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{address}compartments");
        request.Content = new StringContent(policy, Encoding.UTF8, "application/json");
        using var response = client.Send(request);
        response.EnsureSuccessStatusCode();
    }
}
