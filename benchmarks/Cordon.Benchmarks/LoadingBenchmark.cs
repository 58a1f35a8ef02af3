using System.IO.Compression;
using System.Runtime.Loader;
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
        var released = ReleasedReader(bench);
        var times = Bench.InTurns(
            9, () => Bench.Time(() => Split(csv)), () => Load(Read, csv), () => Load(Read, parquet), () => Load(released, parquet));
        Bench.Show("bare ReadLine and Split", times[0], "s");
        Bench.Show("population from CSV", times[1], "s");
        Bench.Show("population from Parquet", times[2], "s");
        Bench.Show("the same by release 0.1.0", times[3], "s");
        bench.AtMost("from Parquet, this tool / release 0.1.0", times[2] / times[3], 0.5);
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

    private static void Read(string[] files) => new PlainReader(files[0], files[1], null).Read(CancellationToken.None);

    // Its assemblies have the same names as ours, so they get a context of their own.
    private static Action<string[]> ReleasedReader(Bench bench)
    {
        var context = new AssemblyLoadContext("release");
        foreach (var file in Directory.GetFiles(Release.Folder(bench), "*.dll")) context.LoadFromAssemblyPath(file);
        var reader = context.Assemblies.Single(one => one.GetName().Name == "Cordon.Formats").GetType(typeof(PlainReader).FullName!)!;
        var create = reader.GetConstructor([typeof(string), typeof(string), typeof(string)])!;
        return files => reader.GetMethod("Read")!.Invoke(create.Invoke([files[0], files[1], null]), [CancellationToken.None]);
    }

    private static double Load(Action<string[]> read, string[] files)
    {
        GC.Collect();
        return Bench.Time(() => read(files));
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
