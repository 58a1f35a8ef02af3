namespace Cordon.Models.People;

/// <summary>A growing list that never copies, so that tens of millions of items take their own size and no more.</summary>
internal sealed class ChunkedList<T>
{
    private const int Shift = 13;
    private const int ChunkSize = 1 << Shift;
    private T[][] chunks = new T[1][];

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[index >> Shift][index & (ChunkSize - 1)];

    public void Add(T item)
    {
        if ((Count & (ChunkSize - 1)) == 0) AddChunk();
        this[Count++] = item;
    }

    public void Clear() => (chunks, Count) = (new T[1][], 0);

    public T[] ToArray()
    {
        var all = new T[Count];
        for (var start = 0; start < Count; start += ChunkSize)
            Array.Copy(chunks[start >> Shift], 0, all, start, Math.Min(ChunkSize, Count - start));
        return all;
    }

    private void AddChunk()
    {
        if (Count >> Shift == chunks.Length) Array.Resize(ref chunks, 2 * chunks.Length);
        chunks[Count >> Shift] = new T[ChunkSize];
    }
}
