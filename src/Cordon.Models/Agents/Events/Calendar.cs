namespace Cordon.Models.Agents.Events;

/// <summary>Events filed by the step or day when they are due. Its memory is used again within a run and from run to run.</summary>
internal sealed class Calendar<T>(int length)
    where T : struct
{
    private const int PageSize = 32;
    private const int None = -1;

    // Each date has a chain of pages, of which the last is being filled.
    private readonly (int FirstPage, int Next)[] dates = new (int, int)[length];
    private T[] entries = new T[PageSize];
    private int[] nextPage = new int[1];
    private int pagesUsed, freePage = None;
    private T[] due = [];

    public void Clear()
    {
        Array.Fill(dates, (None, 0));
        (pagesUsed, freePage) = (0, None);
    }

    /// <summary>Files an event. One that falls after the end is dropped.</summary>
    public void Add(int date, in T entry)
    {
        if ((uint)date >= (uint)dates.Length) return;
        ref var chain = ref dates[date];
        if (chain.Next % PageSize == 0) AddPage(ref chain);
        entries[chain.Next++] = entry;
    }

    /// <summary>Removes the date's events and returns them in the order of filing. They stay valid until the next call.</summary>
    public ReadOnlySpan<T> Take(int date)
    {
        var (page, end) = dates[date];
        if (page == None) return [];
        dates[date] = (None, 0);
        var count = 0;
        while (page != None)
        {
            var following = nextPage[page];
            var size = following == None ? end - page * PageSize : PageSize;
            if (count + size > due.Length) Array.Resize(ref due, 2 * (count + size));
            entries.AsSpan(page * PageSize, size).CopyTo(due.AsSpan(count));
            count += size;
            (nextPage[page], freePage, page) = (freePage, page, following);
        }

        return due.AsSpan(0, count);
    }

    private void AddPage(ref (int FirstPage, int Next) chain)
    {
        var page = freePage;
        if (page != None)
        {
            freePage = nextPage[page];
        }
        else if ((page = pagesUsed++) == nextPage.Length)
        {
            Array.Resize(ref nextPage, page + page / 2 + 1);
            Array.Resize(ref entries, nextPage.Length * PageSize);
        }

        nextPage[page] = None;
        if (chain.FirstPage == None) chain.FirstPage = page;
        else nextPage[chain.Next / PageSize - 1] = page;
        chain.Next = page * PageSize;
    }
}
