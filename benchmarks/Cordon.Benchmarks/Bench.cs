using System.Diagnostics;
using System.Text.Json.Nodes;
using Cordon.Cli.Terminal;
using Cordon.Models.Runs;
using Cordon.Studies;
using Cordon.Studies.Loading;
using Cordon.Studies.Sections;

namespace Cordon.Benchmarks;

/// <summary>What the benchmarks share: their folders, ways to run and time things, and the tally of missed targets.</summary>
internal sealed class Bench
{
    public Bench()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Cordon.slnx"))) folder = folder.Parent!;
        Root = folder.FullName;
        Work = Directory.CreateDirectory(Path.Combine(Root, "artifacts", "benchmarks")).FullName;
    }

    public static string ToolName => OperatingSystem.IsWindows() ? "Cordon.Cli.exe" : "Cordon.Cli";

    public static string Tool => Path.Combine(AppContext.BaseDirectory, ToolName);

    public string Root { get; }

    /// <summary>For inputs that are made once, and for outputs.</summary>
    public string Work { get; }

    public int Misses { get; private set; }

    public string Shared(string relative) => Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));

    /// <summary>The benchmark town's folder.</summary>
    public string Town(int people = Waves.People) =>
        Made($"town-{people}", path => Execute("python3", Shared("cases/make-town.py"), $"{people}", path));

    /// <summary>A file or folder in <see cref="Work"/>, which is made if it is not there.</summary>
    public string Made(string name, Action<string> make)
    {
        var path = Path.Combine(Work, name);
        if (Path.Exists(path)) return path;
        make($"{path}.part");
        Directory.Move($"{path}.part", path);
        return path;
    }

    public static void Show(string what, double value, string unit) => Console.WriteLine($"  {what,-64}{value,12:N3} {unit}");

    public void AtMost(string what, double value, double target, string unit = "x") =>
        Judge(what, value, unit, $"at most {target}", value <= target);

    public void AtLeast(string what, double value, double target, string unit = "x") =>
        Judge(what, value, unit, $"at least {target}", value >= target);

    /// <summary>Runs the tool as a user would, in a process of its own.</summary>
    public (JsonNode Json, double Seconds, double PeakMegabytes) Cordon(params string[] arguments)
    {
        var (output, seconds, peak) = Execute(
            Tool, arguments.Contains("--out") ? [.. arguments, "--json"] : [.. arguments, "--json", "--out", Path.Combine(Work, "out")]);
        return (JsonNode.Parse(output)!, seconds, peak);
    }

    public static LoadedStudy Load(string study, int threads, params string[] overrides) =>
        new(Study.Load(study, new StudyOptions { Overrides = overrides }), new BatchRunner(threads), new PlainLog(TextWriter.Null));

    public static (string Output, double Seconds, double PeakMegabytes) Execute(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(20)) peak = Math.Max(peak, PeakOf(process));
        if (process.ExitCode != 0) throw new InvalidOperationException($"{program} failed: {error.Result}");
        return (output.Result, clock.Elapsed.TotalSeconds, peak / 1e6);
    }

    public static double Time(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>The median of each side, measured in turns so that a drifting machine slows all alike.</summary>
    public static double[] InTurns(int rounds, params Func<double>[] sides)
    {
        var values = Enumerable.Range(0, rounds).Select(_ => sides.Select(side => side()).ToArray()).ToArray();
        return [.. sides.Select((_, side) => values.Select(round => round[side]).Order().ElementAt(rounds / 2))];
    }

    private void Judge(string what, double value, string unit, string target, bool met)
    {
        Show(what, value, $"{unit,-4} target {target}: {(met ? "met" : "MISSED")}");
        if (!met) Misses++;
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the reading.
            return 0;
        }
    }
}
