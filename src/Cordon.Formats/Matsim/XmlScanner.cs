using Cordon.Models;

namespace Cordon.Formats.Matsim;

/// <summary>
/// Streams XML start tags as spans, which hold until the next move. XmlReader, its plain twin in the tests, makes a string of
/// every value, and that alone takes half as long again as its bare pass. No DTD is read.
/// </summary>
/// <param name="size">The characters to read at a time.</param>
internal class XmlScanner(TextReader text, string path, int size = 1 << 15)
{
    /// <summary>MATSim's files go six deep.</summary>
    public const int Deepest = 32;

    public const int MostAttributes = 256;

    private readonly XmlWindow window = new(text, path, size);
    private readonly Attribute[] attributes = new Attribute[MostAttributes];
    private readonly string[] open = new string[Deepest + 1], names = new string[64];
    private int openCount, tagLength, nameStart, nameEnd;
    private bool isEmpty, hasRoot;

    /// <summary>Without its namespace prefix.</summary>
    public ReadOnlySpan<char> Name => window.Rest[nameStart..nameEnd];

    /// <summary>0 for the root.</summary>
    public int Depth { get; private set; }

    public int AttributeCount { get; private set; }

    public Location Here => window.Here;

    /// <summary>An attribute's value; empty when it is absent.</summary>
    public ReadOnlySpan<char> this[string attribute]
    {
        get
        {
            for (var i = 0; i < AttributeCount; i++)
            {
                if (attributes[i].NameLength == attribute.Length && NameAt(i).SequenceEqual(attribute)) return ValueAt(i);
            }

            return [];
        }
    }

    public ReadOnlySpan<char> NameAt(int attribute) => window.Rest.Slice(attributes[attribute].Name, attributes[attribute].NameLength);

    public ReadOnlySpan<char> ValueAt(int attribute)
    {
        var value = window.Rest.Slice(attributes[attribute].Value, attributes[attribute].ValueLength);
        return attributes[attribute].IsEscaped ? Unescape(value) : value;
    }

    /// <summary>Moves to the next start tag.</summary>
    public bool NextElement()
    {
        LeaveTag();
        while (MoveToMarkup())
        {
            if (window.Rest.Length < 2) window.Require();
            switch (window.Rest[1])
            {
                case '/': Close(); break;
                case '!' or '?': PassAside(); break;
                default:
                    while (!TryTag(window.Rest)) window.Require();
                    Enter();
                    return true;
            }
        }

        return hasRoot && openCount == 0 ? false : throw window.Broken(hasRoot ? "the file ends too early" : "there is no element");
    }

    /// <summary>The text of an element that has no children, trimmed. Its name and attributes are gone afterwards.</summary>
    public ReadOnlySpan<char> Text()
    {
        if (isEmpty) return [];
        LeaveTag();
        var length = window.Through("<", 0) - 1;
        if (window.Rest.Length < length + 2) window.Require();
        ReadOnlySpan<char> value = window.Rest[..length];
        if (value.Contains('&')) value = Unescape(value);
        window.Pass(length);
        return (window.Rest[1] == '!' ? Continue(value.ToString()) : value).Trim();
    }

    private void LeaveTag()
    {
        window.Pass(tagLength);
        tagLength = 0;
    }

    // Text that CDATA sections or comments break up.
    private string Continue(string value)
    {
        const string Data = "<![CDATA[", DataEnd = "]]>";
        while (window.StartsWith("<!") && value.Length < XmlWindow.Longest)
        {
            var length = window.StartsWith(Data) ? window.Through(DataEnd, Data.Length) : 0;
            if (length > 0) value += window.Rest[Data.Length..(length - DataEnd.Length)].ToString();
            PassAside();
            length = window.Through("<", 0) - 1;
            value += Unescape(window.Rest[..length]);
            window.Pass(length);
        }

        return value;
    }

    private bool MoveToMarkup()
    {
        do
        {
            var rest = window.Rest;
            var found = rest.IndexOf('<');
            var passed = found < 0 ? rest.Length : found;
            if (openCount == 0 && !rest[..passed].IsWhiteSpace() && rest[..passed].Trim() is not "\uFEFF")
                throw window.Broken("there is text outside the root element");
            window.Pass(passed);
            if (found >= 0) return true;
        }
        while (window.Extend());
        return false;
    }

    // A comment, a declaration, CDATA, or a DOCTYPE with or without definitions of its own.
    private void PassAside()
    {
        var length = window.StartsWith("<!--") ? window.Through("-->", 4)
            : window.StartsWith("<?") ? window.Through("?>", 2)
            : window.StartsWith("<![CDATA[") ? window.Through("]]>", 9)
            : window.StartsWith("<!DOCTYPE") && !hasRoot ? DoctypeLength()
            : throw window.Broken("a tag begins with <!");
        window.Pass(length);
    }

    // Its definitions nest, and their quotes and comments may hold any mark.
    private int DoctypeLength()
    {
        var (at, depth) = (1, 1);
        while (depth > 0)
        {
            while (window.Rest.Length < at + "<!--".Length) window.Require();
            var mark = window.Rest[at];
            if (mark is '"' or '\'') at = window.Through($"{mark}", at + 1);
            else if (window.Rest[at..].StartsWith("<!--")) at = window.Through("-->", at + 4);
            else (at, depth) = (at + 1, depth + (mark == '<' ? 1 : mark == '>' ? -1 : 0));
        }

        return at;
    }

    private void Close()
    {
        var name = openCount > 0 ? open[--openCount] : throw window.Broken("a tag is closed that is not open");
        var length = window.Rest.Length > name.Length + 2 && window.Rest[name.Length + 2] == '>' ? name.Length + 3 : window.Through(">", 2);
        if (!window.Rest[2..(length - 1)].TrimEnd().SequenceEqual(name))
            throw window.Broken($"{Spelling.Quote(window.Rest[..length])} stands where {Spelling.Quote(name)} should be closed");
        window.Pass(length);
    }

    private void Enter()
    {
        if (hasRoot && openCount == 0) throw window.Broken("there is a second root element");
        (hasRoot, Depth) = (true, openCount);
        if (Depth > Deepest) throw new InputException(Here, $"the elements nest deeper than the limit of {Deepest}", "Mend the file there");
        if (!isEmpty) open[openCount++] = Intern(window.Rest[1..nameEnd]);
    }

    // A file has a handful of names, and they come back all the time.
    private string Intern(ReadOnlySpan<char> name)
    {
        ref var known = ref names[(name[0] + name[^1] + 7 * name.Length) & (names.Length - 1)];
        return name.SequenceEqual(known) ? known : known = name.ToString();
    }

    // False when the tag goes on beyond what is in hand.
    private bool TryTag(ReadOnlySpan<char> tag)
    {
        var at = NameEnd(tag, 1);
        if (at == 1) throw window.Broken("a tag has no name");
        (nameStart, nameEnd, AttributeCount) = (1, at, 0);
        for (var i = 1; i < at; i++) nameStart = tag[i] == ':' ? i + 1 : nameStart;
        for (var seen = 0UL; ;)
        {
            if ((at = SpaceEnd(tag, at)) >= tag.Length) return false;
            if (tag[at] is '>' or '/') break;
            var (name, end) = (at, NameEnd(tag, at));
            var equals = SpaceEnd(tag, end);
            if ((at = SpaceEnd(tag, equals + 1)) >= tag.Length) return false;
            var quote = tag[at++];
            if (end == name || tag[equals] != '=' || quote is not ('"' or '\'')) throw window.Broken("an attribute is not written as name=\"value\"");

            var length = tag[at..].IndexOfAny(quote, '&', '<');
            var isEscaped = length >= 0 && tag[at + length] == '&';
            if (isEscaped) length = tag[at..].IndexOfAny(quote, '<');
            if (length < 0) return false;
            if (tag[at + length] == '<') throw window.Broken("an attribute's value has no closing quote");
            Add(new Attribute(name, end - name, at, length, isEscaped), 1UL << (tag[name] + 11 * (end - name)), ref seen);
            at += length + 1;
        }

        isEmpty = tag[at] == '/';
        if (isEmpty && ++at >= tag.Length) return false;
        tagLength = tag[at] == '>' ? at + 1 : throw window.Broken("a tag has a / in it");
        return true;
    }

    // The names are compared only when a bit for their first letter and length has been seen before.
    private void Add(Attribute attribute, ulong bit, ref ulong seen)
    {
        if (AttributeCount == MostAttributes) throw window.Broken($"a tag has more attributes than the limit of {MostAttributes}");
        attributes[AttributeCount] = attribute;
        for (var i = 0; (seen & bit) != 0 && i < AttributeCount; i++)
        {
            if (NameAt(i).SequenceEqual(NameAt(AttributeCount))) throw window.Broken($"a tag has {Spelling.Quote(NameAt(i))} twice");
        }

        (seen, AttributeCount) = (seen | bit, AttributeCount + 1);
    }

    private static int NameEnd(ReadOnlySpan<char> tag, int at)
    {
        while ((uint)at < (uint)tag.Length && tag[at] is > '>' or (>= '0' and <= ':') or '-' or '.') at++;
        return at;
    }

    private static int SpaceEnd(ReadOnlySpan<char> tag, int at)
    {
        while ((uint)at < (uint)tag.Length && tag[at] <= ' ') at++;
        return at;
    }

    private string Unescape(ReadOnlySpan<char> value) =>
        XmlEscapes.Resolve(value) ?? throw window.Broken($"{Spelling.Quote(value)} has an & that should be &amp;");

    private readonly record struct Attribute(int Name, int NameLength, int Value, int ValueLength, bool IsEscaped);
}
