namespace Cordon.Models.Search;

/// <summary>What one search has to keep.</summary>
/// <param name="LeastBudget">A search with a smaller budget cannot go on from here.</param>
internal sealed record MemoryPart(long LeastBudget, byte[] Bytes);

/// <summary>The states of a study's searches, by name. This one forgets them with the process; a checkpoint does not.</summary>
internal class SearchMemory
{
    private readonly SortedDictionary<string, Func<MemoryPart>> parts = new(StringComparer.Ordinal);

    public byte[]? Recall(string name) => parts.GetValueOrDefault(name)?.Invoke().Bytes;

    /// <param name="state">Is asked at a <see cref="Pause"/>, or after the search has ended or been interrupted.</param>
    public void Keep(string name, Func<MemoryPart> state) => parts[name] = state;

    /// <summary>Tells that every state is whole, so that this is a moment to store them.</summary>
    public virtual void Pause()
    {
    }

    protected (string Name, MemoryPart Part)[] Parts() => [.. parts.Select(part => (part.Key, part.Value()))];
}
