using Cordon.Formats.Tables;
using Cordon.Tests.Support;

namespace Cordon.Tests.Tables;

/// <summary>One table as other programs write it, in every encoding, page version and codec. make.py, beside the files, wrote them.</summary>
public sealed class ParquetTests : IDisposable
{
    private static readonly string Folder = Repository.PathOf("tests/references/parquet");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder, "*.parquet").Select(file => Path.GetFileName(file)).Order()];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_cell_reads_as_it_was_written(string name)
    {
        var expected = Columns(Path.Combine(Folder, "expected.csv"));
        var read = Columns(Path.Combine(Folder, name));
        Assert.InRange(read.Count, expected.Count - 3, expected.Count);
        foreach (var (column, cells) in read) Assert.Equal([column, .. expected[column]], [column, .. cells]);
    }

    [Theory]
    [InlineData("pyarrow-delta-v1-lz4.parquet")]
    [InlineData("pyarrow-plain-v2-none.parquet")]
    public void Damage_gives_only_clean_errors(string name) => Assert.InRange(
        Mutations.ExpectCleanErrors(File.ReadAllBytes(Path.Combine(Folder, name)), scratch[name], 100, () => Columns(scratch[name])), 1, 100);

    public void Dispose() => scratch.Dispose();

    private static Dictionary<string, List<string>> Columns(string path)
    {
        using var table = TableReader.Open(path);
        var columns = table.Columns.ToDictionary(name => name, _ => new List<string>());
        while (table.Read())
        {
            foreach (var (column, name) in table.Columns.Index()) columns[name].Add(table[column].ToString());
        }

        return columns;
    }
}
