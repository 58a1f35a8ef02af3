using System.Text.RegularExpressions;
using System.Xml;
using Cordon.Formats.Files;
using Cordon.Models;

namespace Cordon.Formats.Matsim;

/// <summary>Streams the elements of an XML file. It never fetches a DTD or expands an entity.</summary>
internal sealed partial class XmlFile : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
        CloseInput = true,
    };

    private readonly string path;
    private readonly XmlReader reader;

    /// <summary>Opens the file on its root element.</summary>
    public XmlFile(string path)
    {
        this.path = path;
        var stream = InputFiles.Open(path);
        try
        {
            reader = XmlReader.Create(stream, Settings);
            reader.MoveToContent();
            Root = reader.LocalName;
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            stream.Dispose();
            throw Broken(error);
        }
    }

    public string Root { get; }

    public string Name => reader.LocalName;

    /// <summary>0 for the root.</summary>
    public int Depth => reader.Depth;

    public Location Here => new(path, ((IXmlLineInfo)reader).LineNumber);

    public string? this[string attribute] => reader.GetAttribute(attribute);

    public void RequireRoot(string root, string kind)
    {
        if (Root != root)
            throw new InputException(Here, $"the root element is <{Root}>, so this is no {kind}", $"Name a file whose root is <{root}>");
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

    /// <summary>The text of an element that has no children. Read its attributes first.</summary>
    public string Text() =>
        !reader.IsEmptyElement && Advance() && reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? Value().Trim() : "";

    public string Require(string attribute) =>
        this[attribute] is { Length: > 0 } value ? value : throw new InputException(Here, $"<{Name}> has no '{attribute}'", "Add it");

    public double Number(string attribute) => this[attribute] switch
    {
        null or "" => double.NaN,
        var text when TextValues.TryNumber(text, out var number) => number,
        var text => throw new InputException(Here, $"{attribute}={Spelling.Quote(text)} is not a number", "Write it as 1234.5"),
    };

    /// <summary>A MATSim time in seconds; NaN when it is absent, empty or undefined.</summary>
    public double Time(string attribute)
    {
        var text = this[attribute].AsSpan().Trim();
        if (text is "" or "undefined") return double.NaN;
        var unsigned = text.StartsWith('-') ? text[1..] : text;
        if (TextValues.TryClock(unsigned, out var seconds) || TextValues.TryNumber(unsigned, out seconds))
            return text.StartsWith('-') ? -seconds : seconds;
        throw new InputException(Here, $"{attribute}={Spelling.Quote(text)} is not a time", "Write it as HH:MM:SS, or in seconds");
    }

    public void Dispose() => reader.Dispose();

    private string Value()
    {
        try
        {
            return reader.Value;
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            throw Broken(error);
        }
    }

    private bool Advance()
    {
        try
        {
            return reader.Read();
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            throw Broken(error);
        }
    }

    private InputException Broken(Exception error) => error is XmlException xml
        ? new InputException(
            new Location(path, Math.Max(1, xml.LineNumber)),
            $"the XML is broken: {Position().Replace(xml.Message, "").TrimEnd('.', ' ')}",
            "Mend the file there, or copy it again if it was cut short")
        : InputFiles.Damaged(new Location(path));

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
