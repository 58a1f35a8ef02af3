using System.Text;
using System.Xml;
using Cordon.Formats.Matsim;
using Cordon.Models;
using Cordon.Tests.Support;
using CsCheck;

namespace Cordon.Tests.Formats.Schedules;

/// <summary>The scanner against its plain twin, XmlReader.</summary>
public sealed class XmlScannerTests
{
    private const string Sample = """
        <?xml version="1.0"?>
        <!DOCTYPE a SYSTEM "a>[.dtd" [ <!ELEMENT a ANY> <!ENTITY e ']>'> ]>
        <!-- a <b> in a comment -->
        <n:a xmlns:n="urn:n" one = 'x > "y"' two="&amp;&#65;&#x1F600;&lt;é">
          <b/><b c="" d.e-1="/" /><?skip <b>?>
          <text> plain &quot;words&quot; </text >
          <text><![CDATA[<b> & ]]>more<!-- not this --> &apos;</text><text/><text></text>
          <c><![CDATA[<b/>]]><c
            deep="1"></c></c>
        </n:a>
        """;

    [Fact]
    public void The_scanner_agrees_wherever_its_window_ends()
    {
        var expected = ByXmlReader(Sample);
        Assert.Equal(9, expected.Count);
        for (var size = 1; size < 80; size++) Assert.Equal(expected, ByScanner(Sample, size));
    }

    [Fact]
    public void The_scanner_agrees_on_damaged_files_that_are_still_xml()
    {
        var compared = 0;
        foreach (var text in Mutations.Of(Encoding.UTF8.GetBytes(Samples.Plans), 1500).Select(Encoding.UTF8.GetString))
        {
            try
            {
                // XmlReader counts a lone carriage return as a line, and makes spaces of line ends in values.
                if (text.AsSpan().ContainsAny('\r', '\t')) continue;
                Assert.Equal(ByXmlReader(text), ByScanner(text, 16).Select(element => element.Replace('\n', ' ')));
                compared++;
            }
            catch (XmlException)
            {
            }
        }

        Assert.InRange(compared, 100, 1500);
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused()
    {
        for (var length = 0; length < Sample.Length; length++) Assert.Throws<InputException>(() => ByScanner(Sample[..length], 16));
    }

    [Theory]
    [InlineData("<a><b></a></b>")]
    [InlineData("<a/><a/>")]
    [InlineData("<a/>text")]
    [InlineData("<a b=1/>")]
    [InlineData("<a b='1' b='2'/>")]
    [InlineData("<a b='1><c d='2'/></a>")]
    [InlineData("<a b='&c;'/>")]
    [InlineData("<a>\0\0</a>")]
    public void What_XmlReader_refuses_is_refused(string text)
    {
        Assert.Throws<XmlException>(() => ByXmlReader(text));
        Assert.Throws<InputException>(() => ByScanner(text, 64));
    }

    [Fact]
    public void Short_numbers_are_read_to_the_last_bit() =>
        Expect.ForAll(Gen.Select(Gen.Long[0, 99_999_999_999_999_999], Gen.Int[1, 17], Gen.Int[1, 17]), 3000, drawn =>
    {
        var digits = $"{drawn.Item1:D17}"[^drawn.Item2..];
        var text = drawn.Item3 < digits.Length ? digits.Insert(drawn.Item3, ".") : digits;
        Assert.True(MatsimText.TryNumber(text, out var number));
        Assert.Equal(double.Parse(text), number);
    });

    private static List<string> ByScanner(string text, int size)
    {
        var (xml, elements) = (new XmlScanner(new StringReader(text), "sample", size), new List<string>());
        while (xml.NextElement())
        {
            var attributes = Enumerable.Range(0, xml.AttributeCount).Select(i => $" {xml.NameAt(i)}={xml.ValueAt(i)}");
            var tag = $"{xml.Here.Line} {xml.Depth} {xml.Name}{string.Concat(attributes)}";
            elements.Add(xml.Name is "text" ? $"{tag} {xml.Text()}" : tag);
        }

        return elements;
    }

    private static List<string> ByXmlReader(string text)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        using var xml = XmlReader.Create(new StringReader(text), settings);
        var elements = new List<string>();
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element) continue;
            var (tag, hasText, isEmpty) = ($"{((IXmlLineInfo)xml).LineNumber} {xml.Depth} {xml.LocalName}", xml.Name == "text", xml.IsEmptyElement);
            while (xml.MoveToNextAttribute()) tag += $" {xml.Name}={xml.Value}";
            var content = "";
            while (hasText && !isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement) content += xml.Value;
            elements.Add(hasText ? $"{tag} {content.Trim()}" : tag);
        }

        return elements;
    }
}
