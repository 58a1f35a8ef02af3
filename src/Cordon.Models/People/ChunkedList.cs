namespace Cordon.Models.People;

/// <summary>A growing list that never copies, so that tens of millions of items take their own size and no more.</summary>
internal sealed class ChunkedList<T>
{
    private const int Shift = 13;
    private const int ChunkSize = 1 << Shift;
    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[index >> Shift][index & (ChunkSize - 1)];

    public void Add(T item)
    {
        if (Count == chunks.Count * ChunkSize) chunks.Add(new T[ChunkSize]);
        this[Count++] = item;
    }

    public T[] ToArray()
    {
        var all = new T[Count];
        for (var start = 0; start < Count; start += ChunkSize)
            Array.Copy(chunks[start >> Shift], 0, all, start, Math.Min(ChunkSize, Count - start));
        return all;
    }
}
