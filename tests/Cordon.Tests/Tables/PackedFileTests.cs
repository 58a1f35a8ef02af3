using System.Text;
using Cordon.Formats.Files;
using Cordon.Formats.Maps;
using Cordon.Models;
using Cordon.Tests.Support;

namespace Cordon.Tests.Tables;

/// <summary>Files whose parts lie inside others, none of which may be lost.</summary>
public sealed class PackedFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("gz", "1F8B080000000000000303000000000000000000")]
    [InlineData("zst", "28B52FFD2000010000")]
    [InlineData("lz4", "04224D1860408200000000")]
    public void An_empty_member_loses_nothing(string codec, string empty)
    {
        var none = Convert.FromHexString(empty);
        Assert.Equal("one two", Read([.. none, .. Pack(codec, "one "), .. none, .. none, .. Pack(codec, "two"), .. none]));
    }

    [Theory]
    [InlineData("gz", "\0\0\0\0")]
    [InlineData("gz", "\n")]
    [InlineData("gz", "x")]
    [InlineData("zst", "\0\0\0\0")]
    [InlineData("lz4", "\0\0\0\0")]
    public void Bytes_between_members_are_damage(string codec, string between) => Assert.Contains(
        "damaged", Assert.Throws<InputException>(() => Read([.. Pack(codec, "a"), .. Encoding.UTF8.GetBytes(between), .. Pack(codec, "b")])).Message);

    [Fact]
    public void Zeros_after_the_last_member_are_not() => Assert.Equal("ab", Read([.. Pack("gz", "a"), .. Pack("gz", "b"), .. new byte[20_000]]));

    [Fact]
    public void Collections_within_a_topology_give_their_members()
    {
        var features = BoundaryFile.Read(scratch.Write("map.json", """
            { "type": "Topology", "arcs": [[[0, 0], [3, 0], [0, 3], [0, 0]], [[6, 0], [9, 0], [6, 3], [6, 0]]],
              "objects": { "all": { "type": "GeometryCollection", "geometries": [
                { "type": "GeometryCollection", "properties": { "region": "north" }, "geometries": [
                  { "type": "Polygon", "id": "a", "arcs": [[0]] },
                  { "type": "GeometryCollection", "geometries": [{ "type": "Polygon", "id": "b", "arcs": [[1]] }] } ] },
                { "type": "GeometryCollection", "id": "isles", "geometries": [
                  { "type": "Polygon", "arcs": [[0]] }, { "type": "Polygon", "arcs": [[-2]] } ] } ] } } }
            """));
        Assert.Equal(
            [("a", "north", 1.0), ("b", "north", 7), ("isles", null, 4)],
            features.Select(own => (own.Properties["id"], own.Properties.GetValueOrDefault("region"), Math.Round(own.Centre!.Value.X, 9))));
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Pack(string codec, string text) => TableFiles.Pack(codec, Encoding.UTF8.GetBytes(text));

    private string Read(byte[] archive)
    {
        File.WriteAllBytes(scratch["packed"], archive);
        using var text = InputFiles.OpenText(scratch["packed"]);
        return text.ReadToEnd();
    }
}
