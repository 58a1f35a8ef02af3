using Cordon.Benchmarks;

// Each benchmark measures both sides of its ratios in one run, and prints them beside their targets.
// A class NameBenchmark with a static Run(Bench) is the benchmark "name".
const string Suffix = "Benchmark";
var all = new SortedDictionary<string, Action<Bench>>(typeof(Bench).Assembly.GetTypes()
    .Where(type => type.Name.EndsWith(Suffix, StringComparison.Ordinal))
    .ToDictionary(type => type.Name[..^Suffix.Length].ToLowerInvariant(), type => type.GetMethod("Run")!.CreateDelegate<Action<Bench>>()));

if (args.FirstOrDefault(name => !all.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Name some of {string.Join(", ", all.Keys)}, or none for all.");
    return 2;
}

var bench = new Bench();
foreach (var name in args.Length > 0 ? args : [.. all.Keys])
{
    Console.WriteLine($"\n{name}");
    all[name](bench);
}

return bench.Misses > 0 ? 1 : 0;
