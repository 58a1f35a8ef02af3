namespace Cordon.Studies;

/// <summary>Where a study tells of its progress and its doubts.</summary>
internal interface IStudyLog
{
    void Warn(string message);

    void Note(string message);

    /// <summary>Runs a piece of work, which may report its share done, from any thread.</summary>
    T Track<T>(string title, Func<Action<double>, T> work);
}
