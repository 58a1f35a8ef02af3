using Cordon.Models;

namespace Cordon.Formats.Tables;

/// <summary>Finds a table's header among the titles above it.</summary>
internal static class HeaderFinder
{
    public static string[] MoveToHeader(Rows rows, TableSource source, string[] roles)
    {
        var names = roles.Concat(source.Columns.Keys).Select(role => source.Columns.GetValueOrDefault(role, role)).ToArray();
        var (line, best) = ((long?)source.HeaderRow ?? 0, (0, 0));
        for (var seen = 0; source.HeaderRow is null && seen < 30 && rows.MoveToContent(); seen++)
        {
            var cells = rows.ToArray();
            var score = (names.Count(name => cells.Contains(name, StringComparer.OrdinalIgnoreCase)), Math.Min(2, cells.Count(cell => cell != "")));
            if (score.CompareTo(best) > 0) (line, best) = (rows.Line, score);
        }

        rows.Rewind();
        while (rows.MoveToContent())
        {
            if (rows.Line >= line) return rows.ToArray();
        }

        throw new InputException(new Location(rows.Path), "the file is empty", "Give a table with a header row");
    }
}
