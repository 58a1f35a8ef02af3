using System.IO.Compression;
using Cordon.Formats.Plain;
using Cordon.Formats.Tables;
using Parquet;
using Parquet.Schema;

namespace Cordon.Benchmarks;

/// <summary>Loading the 810,486-person town, from its files to a population, against a bare split of the same lines.</summary>
internal static class LoadingBenchmark
{
    private const int GroupRows = 1 << 18;

    public static void Run(Bench bench)
    {
        string[] csv = [Path.Combine(bench.Town(), "persons.csv"), Path.Combine(bench.Town(), "visits.csv")];
        var parquet = Array.ConvertAll(
            csv, table => bench.Made($"town-{Path.GetFileNameWithoutExtension(table)}.parquet", path => SaveAsParquet(table, path).Wait()));
        var times = Bench.InTurns(5, () => Bench.Time(() => Split(csv)), () => Load(csv), () => Load(parquet));
        Bench.Show("bare ReadLine and Split", times[0], "s");
        bench.AtMost("population from CSV", times[1], 2, "s");
        bench.AtMost("population from Parquet", times[2], 1, "s");
        Bench.Show("CSV / bare split", times[1] / times[0], "x");
        Bench.Show("Parquet / CSV", times[2] / times[1], "x");
        Bench.Show("a new process until its model is ready, from CSV", Cold(bench, csv), "s");
        Bench.Show("a new process until its model is ready, from Parquet", Cold(bench, parquet), "s");
    }

    // With the compiling of the readers, which the rounds above have behind them.
    private static double Cold(Bench bench, string[] files)
    {
        var study = Path.Combine(bench.Work, "loading.toml");
        File.WriteAllText(
            study, $"format = 1\ndays = 1\npopulation = {{ persons = '{files[0]}', visits = '{files[1]}' }}\ncompartments.transmission = 0.1\n");
        return (double)bench.Cordon("simulate", study).Json["seconds"]!["load"]!;
    }

    private static double Load(string[] files)
    {
        GC.Collect();
        return Bench.Time(() => new PlainReader(files[0], files[1], null).Read(CancellationToken.None));
    }

    private static void Split(string[] files)
    {
        foreach (var line in files.SelectMany(File.ReadLines)) GC.KeepAlive(line.Split(','));
    }

    private static async Task SaveAsParquet(string csv, string path)
    {
        using var table = TableReader.Open(csv);
        var fields = table.Columns.Select(name => new DataField<string>(name)).ToArray();
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Zstd, CompressionLevel = CompressionLevel.Fastest };
        foreach (var name in table.Columns) options.ColumnEncodingHints[name] = EncodingHint.Dictionary;
        await using var file = File.Create(path);
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, options);
        foreach (var rows in File.ReadLines(csv).Skip(1).Select(line => line.Split(',')).Chunk(GroupRows))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in fields.Index()) await group.WriteAsync(field, Array.ConvertAll(rows, row => row[column]));
        }
    }
}
