using System.Text.Json.Nodes;
using Cordon.Formats.Tables;
using Cordon.Models.Runs;

namespace Cordon.Studies.Results;

/// <summary>The files of one stage. None takes its real name until all are written, and the manifest goes last.</summary>
/// <param name="derivedValues">Read at the commit, since writing a table may build a model.</param>
internal sealed class StageOutput(
    ResultsFolder folder,
    string stage,
    IStudyRecord study,
    JsonObject population,
    IReadOnlyDictionary<string, double> derivedValues,
    CancellationToken cancellation) : IDisposable
{
    private readonly Provenance provenance = folder.ProvenanceOf(study);
    private readonly List<PendingFile> files = [];
    private readonly List<string> dropped = [], altered = [];
    private readonly Manifest? earlier = Manifest.Read(folder.Path);

    // What the same study wrote in this stage before.
    private IEnumerable<string> EarlierFiles =>
        (earlier?.Current(stage, provenance.Fingerprint)?["files"] as JsonArray ?? []).Select(name => $"{name}");

    /// <summary>The people, as the manifest describes them.</summary>
    public static JsonObject Describe(ModelSpec spec) => new()
    {
        ["persons"] = spec.Population.Count,
        ["households"] = spec.Population.Households.Count,
        ["places"] = spec.Population.Places.Count,
        ["groups"] = new JsonArray(
            [
                .. spec.Groups.Names.Select(
                    (name, group) => new JsonObject { ["name"] = name, ["persons"] = spec.Groups.SizeOf(group) }),
            ]),
    };

    public void Write(string name, Action<TextWriter> write) => Add(name).WriteText(write);

    public void WriteTable(string name, Action<ITableSink> write) => Write(name, writer => write(new CsvSink(writer)));

    /// <summary>Writes a table that only some studies have. For the others, one that this stage wrote before is removed as stale.</summary>
    public void WriteIf(bool wanted, string name, Action<TextWriter> write)
    {
        if (wanted) Write(name, write);
        else if ((earlier?.Stages[stage]?["files"] as JsonArray ?? []).Any(file => $"{file}" == name)) dropped.Add(name);
    }

    /// <summary>
    /// Writes a table whose rows begin with model and policy, and keeps the rows that the same study gave for other pairs.
    /// </summary>
    public void Extend(string name, Action<ITableSink> write)
    {
        if (!Ranks.OfProcess.IsFirst || !EarlierFiles.Contains(name) || !File.Exists(folder.PathOf(name)))
        {
            WriteTable(name, write);
            return;
        }

        if (earlier!.HasChanged(folder.PathOf(name))) altered.Add(name);
        using var fresh = new PendingFile(folder.PathOf(name));
        fresh.WriteText(writer => write(new CsvSink(writer)));
        Write(name, writer => Merge(folder.PathOf(name), fresh.TemporaryPath, writer));
    }

    /// <param name="details">What the stage has to say in the manifest.</param>
    public void Commit(JsonObject? details = null)
    {
        var entry = details ?? [];
        var names = files.Select(file => Path.GetFileName(file.FinalPath)).Union(EarlierFiles).Except(dropped);
        entry["files"] = new JsonArray([.. names.Select(name => (JsonNode)name)]);
        provenance.AddTo(entry);

        var json = new JsonObject { ["format"] = Manifest.Format, ["title"] = study.Title };
        provenance.AddTo(json);
        json["population"] = population.DeepClone();
        json["derived"] = Derived();
        json["stages"] = earlier?.Stages.DeepClone() ?? new JsonObject();
        json["stages"]![stage] = entry;
        json[Manifest.Digests] = Digests();
        Write(Manifest.FileName, new Manifest(json).Write);

        cancellation.ThrowIfCancellationRequested();

        // Every rank reads the folder, so none may be ahead or behind while it changes.
        Ranks.OfProcess.Meet();
        dropped.ForEach(folder.Remove);
        files.ForEach(folder.Put);
        Ranks.OfProcess.Meet();
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private PendingFile Add(string name)
    {
        files.Add(new PendingFile(folder.PathOf(name)));
        return files[^1];
    }

    // A table that has kept rows of a changed one keeps its digest too, and so goes on counting as changed.
    private JsonObject Digests()
    {
        var digests = earlier?.Json[Manifest.Digests]?.DeepClone() as JsonObject ?? [];
        foreach (var file in Ranks.OfProcess.IsFirst ? files : [])
        {
            if (Path.GetFileName(file.FinalPath) is var name && !altered.Contains(name)) digests[name] = Provenance.HashOf(file.TemporaryPath);
        }

        dropped.ForEach(name => digests.Remove(name));
        return digests;
    }

    private JsonObject Derived()
    {
        var sameStudy = earlier?.Json["fingerprint"]?.ToString() == provenance.Fingerprint;
        var derived = (sameStudy ? earlier!.Json["derived"]?.DeepClone() as JsonObject : null) ?? [];
        foreach (var (name, value) in derivedValues) derived[name] = value;
        return derived;
    }

    private static void Merge(string earlierPath, string freshPath, TextWriter writer)
    {
        var replaced = new HashSet<(string, string)>();
        using (var keys = TableReader.Open(freshPath))
        {
            while (keys.Read()) replaced.Add((keys[0].ToString(), keys[1].ToString()));
        }

        using var kept = TableReader.Open(earlierPath);
        using var fresh = TableReader.Open(freshPath);
        var merged = new CsvWriter(writer, fresh.Columns);
        var keptColumns = fresh.Columns.Select(kept.Find).ToArray();
        while (kept.Read())
        {
            if (replaced.Contains((kept[keptColumns[0]].ToString(), kept[keptColumns[1]].ToString()))) continue;
            foreach (var column in keptColumns) merged.Verbatim(kept[column]);
            merged.EndRow();
        }

        while (fresh.Read())
        {
            for (var column = 0; column < keptColumns.Length; column++) merged.Verbatim(fresh[column]);
            merged.EndRow();
        }
    }
}
