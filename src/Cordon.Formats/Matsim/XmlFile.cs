using System.Text;
using System.Text.RegularExpressions;
using Cordon.Formats.Files;
using Cordon.Models;
using Cordon.Models.People;

namespace Cordon.Formats.Matsim;

/// <summary>One of MATSim's XML files, with its numbers and times.</summary>
internal sealed partial class XmlFile : XmlScanner, IDisposable
{
    private readonly TextReader text;

    private XmlFile(TextReader text, string path)
        : base(text, path)
    {
        this.text = text;
        NextElement();
        Root = Name.ToString();
    }

    public string Root { get; }

    /// <summary>Opens the file on its root element.</summary>
    public static XmlFile Open(string path) => InputFiles.Owning(OpenText(path), text => new XmlFile(text, path));

    public void RequireRoot(string kind, params string[] roots)
    {
        if (roots.Contains(Root, StringComparer.OrdinalIgnoreCase)) return;
        throw new InputException(
            Here, $"the root element is {Spelling.Quote(Root)}, so this is no {kind}", $"Name a file whose root is <{roots[0]}>");
    }

    public ReadOnlySpan<char> Require(string attribute) => this[attribute].Trim() is { IsEmpty: false } value
        ? value
        : throw new InputException(Here, $"{Spelling.Quote(Name)} has no '{attribute}'", "Add it");

    /// <summary>The element's coordinates; unknown when one is absent or empty.</summary>
    public Point Point() => new(Number("x"), Number("y"));

    /// <summary>In seconds; NaN when it is absent, empty or undefined.</summary>
    public double Time(string attribute) => MatsimText.TryTime(this[attribute], out var seconds)
        ? seconds
        : throw new InputException(Here, $"{attribute}={Spelling.Quote(this[attribute])} is not a time", "Write it as HH:MM:SS, or in seconds");

    public void Dispose() => text.Dispose();

    // The declaration counts only for a code page: an editor that saves as UTF-8 or UTF-16 leaves it as it was.
    private static TextReader OpenText(string path)
    {
        Span<byte> head = stackalloc byte[200];
        using (var start = InputFiles.Open(path)) head = head[..start.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var declared = Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        var isUnicode = declared is "" || declared.StartsWith("utf", StringComparison.OrdinalIgnoreCase);
        return InputFiles.OpenText(path, isUnicode ? null : DecodedText.Named(declared));
    }

    private double Number(string attribute) => this[attribute] switch
    {
        "" or "NaN" => double.NaN,
        var value when MatsimText.TryNumber(value, out var number) => number,
        var value => throw new InputException(Here, $"{attribute}={Spelling.Quote(value)} is not a number", "Write it as 1234.5"),
    };

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();
}
