namespace Cordon.Studies;

/// <summary>Says nothing, but for passing warnings on to another log.</summary>
internal sealed class QuietLog(IStudyLog? warnings) : IStudyLog
{
    /// <summary>For the trials of a calibration, whose warnings are about values that nobody chose.</summary>
    public static QuietLog Silent { get; } = new(null);

    public void Warn(string message) => warnings?.Warn(message);

    public void Note(string message)
    {
    }

    public T Track<T>(string title, Func<Action<double>, T> work) => work(_ => { });
}
