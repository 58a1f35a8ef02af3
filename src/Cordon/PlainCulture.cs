using System.Globalization;

namespace Cordon;

/// <summary>The layers read and write numbers in the invariant culture, which the tool always has. A caller's program may have any.</summary>
internal readonly struct PlainCulture : IDisposable
{
    private readonly CultureInfo callers = CultureInfo.CurrentCulture;

    /// <summary>Holds until disposed, also on the threads that are started meanwhile.</summary>
    public PlainCulture() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public static T Run<T>(Func<T> work)
    {
        using var plain = new PlainCulture();
        return work();
    }

    public void Dispose() => CultureInfo.CurrentCulture = callers;
}
