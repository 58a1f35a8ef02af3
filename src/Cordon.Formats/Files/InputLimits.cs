using Cordon.Models;

namespace Cordon.Formats.Files;

/// <summary>Bounds far above real use, past which a file is refused before it fills the memory.</summary>
internal static class InputLimits
{
    /// <summary>Characters in one row of a text table, and so in one cell. An outline of a country as text has about a million.</summary>
    public const int LongestRow = 1 << 22;

    /// <summary>As many as a worksheet has.</summary>
    public const int MostColumns = 16_384;

    /// <summary>Real tables and plans unpack to between 3 and 50 times their size.</summary>
    public const int MostExpansion = 300;

    private const long AlwaysAllowed = 64 << 20;

    public static long MostUnpacked(long packedBytes) => Math.Max(AlwaysAllowed, MostExpansion * packedBytes);

    public static InputException Expands(string path) => new(
        new Location(path),
        $"the file unpacks to more than {MostExpansion} times its size, which is the limit",
        "If it is sound, save it without compression");

    public static InputException TooWide(Location at) =>
        new(at, $"this row has more than {MostColumns:N0} columns, which is the limit", "Check that the file is a table");
}
