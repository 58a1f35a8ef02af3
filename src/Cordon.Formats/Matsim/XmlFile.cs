using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>Streams the elements of an XML file. It never fetches a DTD or expands an entity.</summary>
internal sealed partial class XmlFile : IDisposable
{
    /// <summary>MATSim's files go six deep.</summary>
    public const int Deepest = 32;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    private readonly string path;
    private readonly MeteredReader text;
    private readonly XmlReader reader;

    /// <summary>Opens the file on its root element.</summary>
    public XmlFile(string path)
    {
        this.path = path;
        text = new MeteredReader(OpenText(path), () => new InputException(
            Here, $"a tag or text here is longer than the limit of {MeteredReader.Most:N0} characters", "Mend the file there"));
        try
        {
            reader = XmlReader.Create(text, Settings);
            reader.MoveToContent();
            Root = reader.LocalName;
        }
        catch (Exception error)
        {
            text.Dispose();
            if (error is XmlException xml) throw Broken(xml);
            throw;
        }
    }

    public string Root { get; }

    /// <summary>Of the element, or of the attribute after <see cref="NextAttribute"/>.</summary>
    public string Name => reader.LocalName;

    /// <summary>Of the attribute after <see cref="NextAttribute"/>.</summary>
    public string Value => reader.Value;

    /// <summary>Of the element; 0 for the root.</summary>
    public int Depth { get; private set; }

    public Location Here => new(path, (reader as IXmlLineInfo)?.LineNumber ?? 1);

    public string? this[string attribute] => reader.GetAttribute(attribute);

    public void RequireRoot(string kind, params string[] roots)
    {
        if (roots.Contains(Root, StringComparer.OrdinalIgnoreCase)) return;
        throw new InputException(
            Here, $"the root element is {Spelling.Quote(Root)}, so this is no {kind}", $"Name a file whose root is <{roots[0]}>");
    }

    /// <summary>Moves to the next start tag.</summary>
    public bool NextElement()
    {
        while (Advance())
        {
            if (reader.NodeType == XmlNodeType.Element) return true;
        }

        return false;
    }

    /// <summary>Walking an element's attributes is faster than asking for several by name.</summary>
    public bool NextAttribute() => reader.MoveToNextAttribute();

    /// <summary>The text of an element that has no children. Read its attributes first.</summary>
    public string Text()
    {
        if (reader.IsEmptyElement || !Advance() || reader.NodeType is not (XmlNodeType.Text or XmlNodeType.CDATA)) return "";
        try
        {
            return reader.Value.Trim();
        }
        catch (XmlException error)
        {
            throw Broken(error);
        }
    }

    public string Require(string attribute) =>
        this[attribute] is { Length: > 0 } value ? value : throw new InputException(Here, $"<{Name}> has no '{attribute}'", "Add it");

    /// <summary>Coordinates; unknown when one is absent or empty.</summary>
    public Point Point(string? x, string? y) => new(Number("x", x), Number("y", y));

    public double Time(string attribute) => Time(attribute, this[attribute]);

    public double Time(string attribute, string? value) => MatsimTime.TryParse(value, out var seconds)
        ? seconds
        : throw new InputException(Here, $"{attribute}={Spelling.Quote(value)} is not a time", "Write it as HH:MM:SS, or in seconds");

    public void Dispose()
    {
        reader.Dispose();
        text.Dispose();
    }

    // An editor that saves as UTF-16 leaves the declaration as it was, so a byte-order mark comes first.
    private static StreamReader OpenText(string path)
    {
        Span<byte> head = stackalloc byte[200];
        using (var start = InputFiles.Open(path)) head = head[..start.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var declared = Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        var encoding = head switch
        {
            [(byte)'<', 0, ..] => Encoding.Unicode,
            [0, (byte)'<', ..] => Encoding.BigEndianUnicode,
            _ when declared.Equals("iso-8859-1", StringComparison.OrdinalIgnoreCase) => Encoding.Latin1,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(declared) ?? Encoding.UTF8,
        };
        return new StreamReader(InputFiles.Open(path), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }

    private double Number(string attribute, string? value) => value switch
    {
        null or "" or "NaN" => double.NaN,
        _ when MatsimTime.TryNumber(value, out var number) => number,
        _ => throw new InputException(Here, $"{attribute}={Spelling.Quote(value)} is not a number", "Write it as 1234.5"),
    };

    private bool Advance()
    {
        try
        {
            text.Reset();
            if (!reader.Read()) return false;
        }
        catch (XmlException error)
        {
            throw Broken(error);
        }

        return (Depth = reader.Depth) <= Deepest
            ? true
            : throw new InputException(Here, $"the elements nest deeper than the limit of {Deepest}", "Mend the file there");
    }

    private InputException Broken(XmlException error) => new(
        new Location(path, Math.Max(1, error.LineNumber)),
        $"the XML is broken: {Shorten(Position().Replace(error.Message, "").ReplaceLineEndings(" ").TrimEnd('.', ' '))}",
        "Mend the file there, or copy it again if it was cut short");

    private static string Shorten(string message) =>
        string.Concat(message.Take(200).Select(letter => char.IsControl(letter) ? ' ' : letter));

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();
}
