using System.Collections.Concurrent;

namespace Cordon.Studies;

/// <summary>A log for many variants of one study, which would otherwise each repeat the same warnings.</summary>
internal sealed class OnceLog(IStudyLog log) : IStudyLog
{
    private readonly ConcurrentDictionary<string, bool> said = [];

    public void Warn(string message)
    {
        if (said.TryAdd(message, true)) log.Warn(message);
    }

    public void Note(string message)
    {
        if (said.TryAdd(message, true)) log.Note(message);
    }

    public T Track<T>(string title, Func<Action<double>, T> work) => log.Track(title, work);
}
