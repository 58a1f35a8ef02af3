namespace Cordon.Formats.Tables;

/// <summary>Works out what stands between the cells of a text table, from its first rows.</summary>
internal static class SeparatorFinder
{
    private const int RowsSeen = 100;

    // On a tie the earlier wins: commas are common inside cells, and the others are not.
    private const string Candidates = "\t;|,";

    public static char Find(char[] text, int end, bool isLast, string[] names)
    {
        var (best, most) = (',', (0, 0, 0));
        foreach (var candidate in Candidates)
        {
            if (!text.AsSpan(0, end).Contains(candidate)) continue;
            var score = Score(new RowSplitter(candidate), text, end, isLast, names);
            if (score.Run + score.Split > 0 && score.CompareTo(most) > 0) (best, most) = (candidate, score);
        }

        // With one column there is none, and a semicolon in some cell must not become one.
        var unsplit = Score(new RowSplitter(','), text, end, isLast, names);
        return unsplit.Named > most.Item1 ? ',' : best;
    }

    // The most expected names in a row; the longest run of rows that fall apart, which the header makes one longer for the true
    // separator than for a mark that every data row has; and whether the first row does.
    private static (int Named, int Run, int Split) Score(RowSplitter splitter, char[] text, int end, bool isLast, string[] names)
    {
        var (named, run, longest, split) = (0, 0, 0, 0);
        for (int start = 0, row = 0; start < end && row < RowsSeen; row++)
        {
            if ((start = splitter.Split(text, start, end, isLast)) < 0) break;
            var cells = new string[splitter.Count];
            for (var cell = 0; cell < cells.Length; cell++) cells[cell] = splitter[cell].Trim().ToString();
            if (row == 0 && cells.Length > 1) split = 1;
            var last = Array.FindLastIndex(cells, cell => cell.Length > 0);
            if (last < 0) continue;
            named = Math.Max(named, ColumnNames.Matches(cells, names));
            run = last > 0 || (run > 0 && cells.Length > 1) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return (named, longest, split);
    }
}
