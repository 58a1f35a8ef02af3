using System.Text.Json.Nodes;
using Cordon.Formats.Tables;
using Cordon.Studies;
using Cordon.Studies.Results;

namespace Cordon.Report.Data;

/// <summary>The tables of a results folder that belong to its latest study, or to the fit that this starts from.</summary>
internal sealed class StoredResults
{
    private readonly string folder;
    private readonly HashSet<string> files = [];

    public StoredResults(string folder, Manifest manifest, IStudyLog log)
    {
        (this.folder, Manifest) = (folder, manifest);
        foreach (var (stage, _) in manifest.Stages)
        {
            var entry = manifest.CurrentOrBasis(stage);
            if (entry is null)
            {
                log.Warn(
                    $"{folder}: the tables of `{stage}` came from other settings or inputs than the latest results, so the report leaves them out.");
            }

            foreach (var file in (entry?["files"] as JsonArray ?? []).Select(name => $"{name}"))
            {
                if (File.Exists(PathOf(file))) files.Add(file);
                else log.Warn($"{PathOf(file)} is gone, so the report leaves it out.");
            }
        }

        Changed = [.. files.Where(file => manifest.HasChanged(PathOf(file))).Order(StringComparer.Ordinal)];
        foreach (var file in Changed)
            log.Warn($"{PathOf(file)} has changed since it was written, so it may not match the manifest's study. The report says so.");
    }

    public Manifest Manifest { get; }

    /// <summary>The files that are no longer as the manifest has them. A spreadsheet may only have saved them again.</summary>
    public string[] Changed { get; }

    public bool Has(string file) => files.Contains(file);

    public string PathOf(string file) => Path.Combine(folder, file);

    /// <summary>A table as its columns and rows; null if there is none. Cells are numbers where they can be, but in the columns of labels.</summary>
    public JsonObject? Table(string file, params string[] labels)
    {
        if (!Has(file)) return null;
        using var table = ResultRows.Open(PathOf(file));
        var isLabel = table.Columns.Select(name => labels.Contains(name)).ToArray();
        List<object?[]> rows = [];
        while (table.Read()) rows.Add([.. isLabel.Select(Cell)]);
        return rows.Count == 0 ? null : Json.Table(table.Columns.Select(name => CsvWriter.Unguard(name).ToString()), rows);

        object? Cell(bool label, int column) => !label && table.Number(column) is { } number ? Json.Short(number)
            : label || !table.Label(column).IsEmpty ? table.Label(column).ToString() : null;
    }
}
