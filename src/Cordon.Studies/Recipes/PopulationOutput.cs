using System.Text.Json.Nodes;
using Cordon.Formats.Plain;
using Cordon.Formats.Writing;
using Cordon.Models;
using Cordon.Models.People;
using Cordon.Models.Runs;
using Cordon.Studies.Results;
using Cordon.Studies.Settings;

namespace Cordon.Studies.Recipes;

internal enum TableFormat { Parquet, Csv }

/// <summary>The files of a synthesised population. None takes its real name until all are written, and population.json goes last.</summary>
internal sealed class PopulationOutput : IDisposable
{
    private static readonly (string Name, Func<Population, CodedTable> Table)[] Tables =
        [("visits", PopulationTables.Visits), ("persons", PopulationTables.Persons), ("places", PopulationTables.Places)];

    private readonly ResultsFolder folder;
    private readonly TableFormat format;
    private readonly StudyPaths paths;
    private readonly List<PendingFile> files = [];

    public PopulationOutput(ResultsFolder folder, TableFormat format, StudyPaths paths)
    {
        (this.folder, this.format, this.paths) = (folder, format, paths);
        var outputs = Names.Select(name => Path.GetFullPath(folder.PathOf(name))).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (paths.Inputs.Values.FirstOrDefault(input => outputs.Contains(Path.GetFullPath(input))) is { } clash)
            throw new InputException(new Location(clash), "the population would be written over this input", "Choose another folder with --out");
    }

    /// <summary>Of visits, persons and places.</summary>
    public IEnumerable<string> Names => Tables.Select(table => $"{table.Name}.{Setting.Word(format)}");

    /// <param name="more">Further tables to write beside them.</param>
    public void Write(
        Recipe recipe, Population population, (string Name, Action<TextWriter> Write)[] more, BatchRunner runner, Action<double> progress)
    {
        files.AddRange(Names.Concat(more.Select(table => table.Name)).Select(name => new PendingFile(folder.PathOf(name))));
        var done = 0;
        runner.Run(files.Count, (_, i) =>
        {
            if (i >= Tables.Length)
            {
                files[i].WriteText(more[i - Tables.Length].Write);
            }
            else if (format == TableFormat.Csv)
            {
                files[i].WriteText(text => CodedCsv.Write(Tables[i].Table(population), text, runner.Cancellation));
            }
            else
            {
                files[i].WriteBytes(
                bytes => CodedParquet.Write(Tables[i].Table(population), PopulationTables.Format, bytes, runner.Cancellation));
            }

            progress(Interlocked.Increment(ref done) / (double)files.Count);
        });

        var description = new JsonObject
        {
            ["format"] = PopulationTables.Format,
            ["version"] = Provenance.Version,
            ["files"] = new JsonArray([.. Names.Select(name => (JsonNode)name)]),
            ["recipe"] = recipe.Resolved,
            ["inputs"] = new JsonArray(
                [.. paths.Inputs.Select(input => new JsonObject { ["path"] = input.Key, ["sha256"] = Provenance.HashOf(input.Value) })]),
        };
        files.Add(new PendingFile(folder.PathOf(StoredPopulation.Description)));
        files[^1].WriteText(writer => writer.WriteLine(description.ToJsonString(Manifest.Readable)));
        runner.Cancellation.ThrowIfCancellationRequested();
    }

    public void Commit() => files.ForEach(folder.Put);

    public void Dispose() => files.ForEach(file => file.Dispose());
}
