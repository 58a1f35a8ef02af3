namespace Cordon.Formats.Matsim;

/// <summary>Stops an XML parser before it gathers an endless tag or text in memory.</summary>
/// <param name="tooLong">The error for more than <see cref="Most"/> characters since the last <see cref="Reset"/>.</param>
internal sealed class MeteredReader(TextReader text, Func<Exception> tooLong) : TextReader
{
    /// <summary>A route over a whole country takes some 50,000.</summary>
    public const int Most = 4_000_000;

    private int taken;

    public void Reset() => taken = 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var read = text.Read(buffer);
        return (taken += read) <= Most ? read : throw tooLong();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) text.Dispose();
        base.Dispose(disposing);
    }
}
