using Cordon.Models;

namespace Cordon.Formats.Matsim;

/// <summary>The part of a text that an <see cref="XmlScanner"/> has in hand. It slides on, and grows to hold one whole tag.</summary>
internal sealed class XmlWindow(TextReader text, string path, int size)
{
    /// <summary>In characters, for one tag, comment or text that is read.</summary>
    public const int Longest = 4_000_000;

    private char[] chars = new char[size];
    private int start, end, counted;
    private long line = 1;

    /// <summary>What has not been passed yet.</summary>
    public Span<char> Rest => chars.AsSpan(start, end - start);

    /// <summary>Where <see cref="Rest"/> begins.</summary>
    public Location Here
    {
        get
        {
            line += chars.AsSpan(counted, start - counted).Count('\n');
            counted = start;
            return new Location(path, line);
        }
    }

    public void Pass(int count) => start += count;

    /// <summary>Makes <see cref="Rest"/> longer; false at the end of the text. Earlier spans are then void.</summary>
    public bool Extend()
    {
        var (at, held) = (Here, end - start);
        if (held >= Longest)
            throw new InputException(at, $"a tag or text here is longer than the limit of {Longest:N0} characters", "Mend the file there");
        var target = 2 * held > chars.Length ? new char[2 * chars.Length] : chars;
        Rest.CopyTo(target);
        (chars, start, counted) = (target, 0, 0);
        end = held + text.ReadBlock(chars.AsSpan(held));

        // A disk or a download that failed leaves runs of zeros, which could swallow whole elements unseen.
        if (chars.AsSpan(held, end - held).IndexOf('\0') is not (>= 0 and var zero)) return end > held;
        Pass(held + zero);
        throw Broken("there is a zero byte");
    }

    /// <summary>The position in <see cref="Rest"/> just after the next <paramref name="mark"/>.</summary>
    public int Through(string mark, int from)
    {
        int found;
        while ((found = Rest[from..].IndexOf(mark)) < 0) Require();
        return from + found + mark.Length;
    }

    public bool StartsWith(string mark)
    {
        while (Rest.Length < mark.Length && Extend())
        {
        }

        return Rest.StartsWith(mark);
    }

    public void Require()
    {
        if (!Extend()) throw Broken("the file ends too early");
    }

    public InputException Broken(string problem) =>
        new(Here, $"the XML is broken: {problem}", "Mend the file there, or copy it again if it was cut short");
}
