using Cordon.Formats.Files;
using Cordon.Formats.Maps;
using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>A map as a table: a row for each feature, with its properties and, unless they have those names, its centre as x and y.</summary>
internal sealed class FeatureRows : Rows
{
    private readonly string[][] rows;

    private FeatureRows(string path, string[][] rows)
        : base(path) => (this.rows, Count) = (rows, rows[0].Length);

    public override bool IsTidy => true;

    public override ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? rows[Line - 1][column] : [];

    public static Rows From(TableSource source)
    {
        var features = BoundaryFile.Read(source.Path, source.Sheet, "sheet");
        string[] names = [.. features.SelectMany(feature => feature.Properties.Keys).Concat(["x", "y"]).Distinct(StringComparer.OrdinalIgnoreCase)];
        if (names.Length > InputLimits.MostColumns) throw InputLimits.TooWide(new Location(source.Path));
        return new FeatureRows(source.Path, [names, .. features.Select(feature => Array.ConvertAll(names, name => CellOf(feature, name)))]);
    }

    public override bool MoveNext() => Line < rows.Length && ++Line > 0;

    public override bool TryStored(int column, out double number) => TextValues.TryNumber(this[column], out number);

    public override Rows Reopen() => new FeatureRows(Path, rows);

    public override void Rewind() => Line = 0;

    public override void Dispose()
    {
    }

    private static string CellOf(Boundary feature, string name) =>
        feature.Properties.GetValueOrDefault(name) ?? name switch { "x" => $"{feature.Centre?.X:R}", "y" => $"{feature.Centre?.Y:R}", _ => "" };
}
