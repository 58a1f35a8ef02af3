using Cordon.Formats.Tables;
using Cordon.Models.Policies;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Searching;
using Cordon.Studies.Tables;

namespace Cordon.Studies.Details;

/// <summary>The policies of a stored search that the dashboard shows in detail.</summary>
internal sealed class FrontSample
{
    /// <summary>Ends the name of a front's policy if a named one has it too, as it does once the user has copied it into the study.</summary>
    public const string Namesake = " (searched)";

    private const int AlongTheFront = 30, AlongOtherFronts = 5, AlongFrontOverDraws = 5;

    private readonly ModelSpec spec;
    private readonly IReadOnlyList<Policy> namedPolicies;

    /// <param name="objectives">Those of the study's search; null if it has none.</param>
    /// <param name="stage">The name in the manifest of the stage that searched.</param>
    public FrontSample(
        ModelSpec spec,
        IReadOnlyList<Policy> namedPolicies,
        IReadOnlyList<string>? objectives,
        ResultsFolder folder,
        string stage)
    {
        this.spec = spec;
        this.namedPolicies = namedPolicies;
        if (objectives is null || Manifest.Read(folder.Path)?.Current(stage) is not { } search) return;
        var files = search["files"]!.AsArray().Select(file => $"{file}").ToArray();
        var hasOthers = files.Contains(FrontTable.AllName);
        var path = folder.PathOf(FrontTable.Name);
        var (policies, points) = (FrontTable.ReadPolicies(path, spec), ReadPoints(path, objectives));
        var rows = policies.Index().ToDictionary(policy => policy.Item.Name, policy => policy.Index);
        var label = $"{search["front"]}";
        var knee = rows.GetValueOrDefault($"{search["knee"]}");
        var answers = ReadAnswers(folder.PathOf(SearchTables.Answers), label).Where(rows.ContainsKey).Select(name => rows[name]);
        int[] few = [.. FarApart(points, [0, knee], 4).Where(row => row > 0 || row == knee).Take(3)];
        var chosen = FarApart(points, [0, .. few, .. answers], search["draws"] is null ? AlongTheFront : AlongFrontOverDraws).Order()
            .ToDictionary(row => row, row => Named(policies[row], policies[row].Name));

        Digest = Provenance.HashOf(path);
        var shortlist = Listed(ShortlistTables.Name);
        Few = shortlist.Length > 0 ? [shortlist[Shortlist.Middle(shortlist.Length)]] : [.. few.Select(row => chosen[row])];
        var ofOthers = hasOthers ? OfOtherFronts(folder.PathOf(FrontTable.AllName), objectives, label) : [];
        Spread = [.. shortlist, .. Listed(ShortlistTables.Calendars), .. chosen.Values, .. ofOthers];

        Policy[] Listed(string file) =>
            files.Contains(file) ? [.. FrontTable.ReadPolicies(folder.PathOf(file), spec).Select(policy => Named(policy, policy.Name))] : [];
    }

    /// <summary>The shortlist and its calendars; some along the front, with its knee and answers; and a few of each other front.</summary>
    public IReadOnlyList<Policy> Spread { get; } = [];

    /// <summary>Those that also run on agents: the middle one of a shortlist, or else the knee and two far from it and from the first.</summary>
    public IReadOnlyList<Policy> Few { get; } = [];

    /// <summary>Tells the front that these came from, since a later search may number its policies anew.</summary>
    public string? Digest { get; }

    /// <summary>What the detail calls the policy in this row of fronts.csv, counted here from 0 and there from 1.</summary>
    public static string OtherName(int row) => $"fronts-{row + 1}";

    /// <summary>These rows, then again and again the one farthest from all before it. That spreads them in any number of objectives.</summary>
    public static List<int> FarApart(IReadOnlyList<double[]> points, IEnumerable<int> first, int count)
    {
        var ranges = points[0].Select((_, k) => Math.Max(1e-150, points.Max(point => point[k]) - points.Min(point => point[k]))).ToArray();
        var (chosen, gaps) = (new List<int>(), Enumerable.Repeat(double.PositiveInfinity, points.Count).ToArray());
        foreach (var row in first.Distinct()) Add(row);
        while (chosen.Count < count && gaps.Max() is > 0 and var widest) Add(Array.IndexOf(gaps, widest));
        return chosen;

        void Add(int row)
        {
            chosen.Add(row);
            for (var other = 0; other < gaps.Length; other++)
                gaps[other] = Math.Min(gaps[other], ranges.Select((range, k) => Math.Pow((points[other][k] - points[row][k]) / range, 2)).Sum());
        }
    }

    private IEnumerable<Policy> OfOtherFronts(string path, IReadOnlyList<string> objectives, string main)
    {
        List<string> labels = [];
        var (policies, points) = (FrontTable.ReadPolicies(path, spec), ReadPoints(path, objectives, labels));
        return from front in Enumerable.Range(0, labels.Count).GroupBy(row => labels[row])
               where front.Key != main
               let rows = front.ToArray()
               from pick in FarApart(Array.ConvertAll(rows, row => points[row]), [0], AlongOtherFronts).Order()
               select Named(policies[rows[pick]], OtherName(rows[pick]));
    }

    private Policy Named(Policy policy, string name) =>
        policy.Named(namedPolicies.Any(named => named.Name == name) ? name + Namesake : name);

    private static List<double[]> ReadPoints(string path, IReadOnlyList<string> objectives, List<string>? labels = null)
    {
        using var table = TableReader.Open(OwnTable.At(path));
        var (columns, points) = (objectives.Select(table.Require).ToArray(), new List<double[]>());
        while (table.Read())
        {
            points.Add(Array.ConvertAll(columns, column => table.Number(column)));
            labels?.Add(table[0].ToString());
        }

        return points;
    }

    private static IEnumerable<string> ReadAnswers(string path, string front)
    {
        using var table = TableReader.Open(path);
        var (label, policy) = (table.Require("front"), table.Require("policy"));
        while (table.Read())
        {
            if (table[label].SequenceEqual(front)) yield return table[policy].ToString();
        }
    }
}
