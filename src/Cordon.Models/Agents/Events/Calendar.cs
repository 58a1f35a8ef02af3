using System.Runtime.CompilerServices;
using Cordon.Models.Numerics;

namespace Cordon.Models.Agents.Events;

/// <summary>Events filed by the step or day when they are due. Its memory is used again within a run and from run to run.</summary>
internal sealed class Calendar<T>(int length)
    where T : struct
{
    // Pages are cut from slabs, so that growing copies nothing.
    private const int PageSize = 32, SlabShift = 12, SlabSize = 1 << SlabShift;
    private const int None = -1;

    // Each date has a chain of pages, of which the last is being filled.
    private readonly (int FirstPage, int Next)[] dates = new (int, int)[length];
    private T[][] slabs = [];
    private int[] nextPage = [];
    private int pagesUsed, freePage = None;
    private T[] due = [];

    public void Clear()
    {
        Array.Fill(dates, (None, 0));
        (pagesUsed, freePage) = (0, None);
    }

    /// <summary>Files an event. One that falls after the end is dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int date, in T entry)
    {
        if ((uint)date >= (uint)dates.Length) return;
        ref var chain = ref dates[date];
        if ((chain.Next & (PageSize - 1)) == 0) AddPage(ref chain);
        var index = chain.Next++;
        slabs[index >> SlabShift][index & (SlabSize - 1)] = entry;
    }

    /// <summary>Says that an event will soon be filed for a date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int date)
    {
        if ((uint)date >= (uint)dates.Length) return;
        var index = dates[date].Next;
        if (index >> SlabShift < slabs.Length) Cache.Fetch(slabs[index >> SlabShift][index & (SlabSize - 1)]);
    }

    /// <summary>Removes the date's events and returns them in the order of filing. They stay valid until the next call.</summary>
    public Span<T> Take(int date)
    {
        var (page, end) = dates[date];
        if (page == None) return [];
        dates[date] = (None, 0);
        var count = 0;
        while (page != None)
        {
            var following = nextPage[page];
            var size = following == None ? end - page * PageSize : PageSize;
            if (following != None) Expect(Entries(following));
            if (count + size > due.Length) Array.Resize(ref due, 2 * (count + size));
            Entries(page)[..size].CopyTo(due.AsSpan(count));
            count += size;
            (nextPage[page], freePage, page) = (freePage, page, following);
        }

        return due.AsSpan(0, count);
    }

    private static void Expect(ReadOnlySpan<T> entries)
    {
        for (var i = 0; i < entries.Length; i += Math.Max(1, Cache.LineBytes / Unsafe.SizeOf<T>())) Cache.Fetch(entries[i]);
    }

    private Span<T> Entries(int page) => slabs[page * PageSize >> SlabShift].AsSpan(page * PageSize & (SlabSize - 1), PageSize);

    private void AddPage(ref (int FirstPage, int Next) chain)
    {
        var page = freePage;
        if (page != None) freePage = nextPage[page];
        else if ((page = pagesUsed++) * PageSize == slabs.Length * SlabSize) slabs = [.. slabs, new T[SlabSize]];
        if (page == nextPage.Length) Array.Resize(ref nextPage, 2 * page + 1);

        nextPage[page] = None;
        if (chain.FirstPage == None) chain.FirstPage = page;
        else nextPage[chain.Next / PageSize - 1] = page;
        chain.Next = page * PageSize;
    }
}
