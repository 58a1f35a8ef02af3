using System.Text;
using Cordon.Formats.Files;
using Cordon.Formats.Plain;
using Cordon.Formats.Tables;
using Cordon.Models;
using Cordon.Tests.Support;

namespace Cordon.Tests.Tables;

public sealed class TableReaderTests : IDisposable
{
    private readonly Scratch scratch = new();

    private TableSource Source => new(scratch["table"]);

    [Theory]
    [InlineData("a,v\nx,31.684\ny,2.5", "31.684 2.5")]
    [InlineData("a,v\nx,31.684\ny,1.520.968", "31684 1520968")]
    [InlineData("a,v\nx,31.684\ny,1500", "31.684 1500")]
    [InlineData("a,v\nx,46.519\ny,6.632", "46.519 6.632")]
    [InlineData("a;v\n0,5;31.684\n1;222", "31684 222")]
    [InlineData("a;v\nx;0,5\ny;1,234\nz;X", "0.5 1.234 ")]
    [InlineData("a;v\nx;007\ny;1,5", "007 1,5")]
    [InlineData("a;v\nx;1,2\ny;1,2,3", "1,2 1,2,3")]
    [InlineData("a,v\nx,1.10\ny,1.1", "1.10 1.1")]
    [InlineData("a,v\nx,ja\ny,Nein\nz,NA", "yes no ")]
    [InlineData("a,v\nx,ja\ny,NO\nz,X", "ja NO X")]
    [InlineData("a,v\nx,5\" disk\ny,8\" disk", "5\" disk 8\" disk")]
    [InlineData("Title\n\n,v\n0,1\n1,2", "1 2")]
    [InlineData("a,v\nx,1\ny,\nz", "1  ")]
    public void The_column_settles_its_cells(string csv, string expected) =>
        Assert.Equal(expected, Column(Save(csv), (table, column) => table.Attribute(column).ToString()));

    [Fact]
    public void An_ambiguous_number_asks_for_the_decimal_mark()
    {
        var source = Save("a,v\nx,222\ny,31.684");
        Refused(() => Column(source, (table, column) => table.Number(column)), "line 3: '31.684' in column 'v' could be", "decimal =");
        Assert.Equal("222 31684", Column(source with { DecimalMark = ',' }, (table, column) => table.Number(column)));
        Assert.Equal("222 31.684", Column(source, (table, column) => table.Number(column, NumberKind.Measure)));
        Refused(() => Column(Save("a,v\ny,31.684"), (table, column) => table.Number(column, NumberKind.Count)), "decimal =");
    }

    [Fact]
    public void An_ambiguous_date_asks_for_the_order()
    {
        static object Date(TableReader table, int column) => $"{table.Date(column):O}";
        Refused(() => Column(Save("v\n03/04/2020"), Date), "line 2", "2020-04-03 or 2020-03-04", "date_order");
        Assert.Equal("2020-03-04", Column(Source with { DateOrder = DateOrder.Mdy }, Date));
        Assert.Equal("2020-03-04 2020-03-13", Column(Save("v\n03/04/2020\n03/13/2020"), Date));
        Assert.Equal("2020-04-03 2020-03-16", Column(Save("v\n03.04.2020\n16. März 2020"), Date));
    }

    [Theory]
    [InlineData("windows-1251", "Москва")]
    [InlineData("windows-1250", "Wrocław")]
    [InlineData("gbk", "北京市")]
    public void Another_code_page_asks_for_its_name(string name, string town)
    {
        var encoding = DecodedText.Named(name)!;
        File.WriteAllBytes(Source.Path, encoding.GetBytes($"a,v\nx,{town}\n"));
        Refused(() => Column(Source, Text), "line 2", "encoding =");
        Assert.Equal(town, Column(Source with { Encoding = encoding }, Text));
    }

    [Fact]
    public void Rows_and_letters_survive_the_ends_of_buffers()
    {
        var towns = Enumerable.Range(0, 30_000).Select(i => $"Zü\n{i}€\U0001F600").ToArray();
        Assert.Equal(string.Join(' ', towns), Column(Save($"a,v\r\n{string.Concat(towns.Select(town => $"x,\"{town}\"\r\n"))}"), Text));
    }

    [Theory]
    [InlineData("a,v\nx,1,5\n", "line 2: this row has 3 cells")]
    [InlineData("a,v\nx,\"1\ny,\"2\"\n", "line 2: a quote opens")]
    [InlineData("a,v,V\n1,2,3\n", "line 1: two columns are named")]
    [InlineData("a,v\nx,\0\0", "line 2: this is binary data")]
    [InlineData("<?xml version='1.0'?><v/>", "XML or HTML, not a table")]
    [InlineData("%PDF-1.7", "a PDF document")]
    [InlineData("PAR1 and no more", "damaged")]
    [InlineData("PK\u0003\u0004 and no more", "damaged")]
    [InlineData("\n\n", "the file is empty")]
    public void Bad_files_are_named(string content, string message) => Refused(() => Column(Save(content), Text), message);

    [Theory]
    [InlineData("gz")]
    [InlineData("zst")]
    [InlineData("lz4")]
    public void An_archive_cut_anywhere_is_refused(string codec)
    {
        var packed = TableFiles.Pack(codec, Encoding.UTF8.GetBytes(SampleTown.Visits.Replace("days", "v")));
        for (var length = 4; length < packed.Length; length++)
        {
            File.WriteAllBytes(Source.Path, packed[..length]);
            Refused(() => Column(Source, Text), "cut short, at or before byte");
        }
    }

    [Fact]
    public void Files_past_a_limit_are_refused()
    {
        Refused(() => Column(Save($"a,v\nx,{new string('x', InputLimits.LongestRow)}"), Text), "line 2", "characters, which is the limit");
        Refused(() => Column(Save($"v{new string(',', InputLimits.MostColumns)}x"), Text), "line 1", "columns, which is the limit");
        File.WriteAllBytes(Source.Path, TableFiles.Pack("zst", new byte[65 << 20]));
        using (var bomb = InputFiles.Open(Source.Path)) Refused(() => bomb.CopyTo(Stream.Null), "unpacks to more than");
        using (var zip = System.IO.Compression.ZipFile.Open(scratch["book"], System.IO.Compression.ZipArchiveMode.Create))
        {
            using var part = zip.CreateEntry("xl/workbook.xml").Open();
            part.Write(new byte[65 << 20]);
        }

        Refused(() => TableReader.Open(scratch["book"]), "unpacks to more than");
    }

    [Fact]
    public void Sheet_header_row_columns_and_where_choose_the_cells()
    {
        File.WriteAllBytes(Source.Path, TableFiles.Workbook(("2019", "k,n\n1,5"), ("2020", "k,n\n\nk,n\n0001,6\n2,7")));
        var source = Source with { Sheet = "2020", HeaderRow = 3, Columns = new Dictionary<string, string> { ["v"] = "N" } };
        Assert.Equal("6 7", Column(source, Text));
        Assert.Equal("6", Column(source with { Where = new Dictionary<string, string[]> { ["k"] = ["1"] } }, Text));
        Refused(() => Column(source with { Sheet = "2021" }, Text), "there is no sheet '2021'");
        Refused(() => Column(Save("v\n1") with { Sheet = "2020" }, Text), "sheet has no meaning");
    }

    [Fact]
    public void Ids_stay_text_and_survive_the_round_trip()
    {
        string[] ids = ["=1+1", "-5", "+41", "@home", "'=a", "007", "1.0", "NA", "a,\"b\"", "Anna Meier", "1e5"];
        using var text = new StringWriter();
        var writer = new CsvWriter(text, "person", "age");
        foreach (var id in ids) writer.Text(id).Number(30).EndRow();
        Assert.DoesNotContain(text.ToString().Split('\n'), line => line is ['=' or '+' or '-' or '@', ..]);

        var loaded = new PlainReader(Save(text.ToString()), null, null).Read(TestContext.Current.CancellationToken);
        Assert.Equal(ids, ids.Select((_, person) => loaded.Population.Persons.Ids.Text(person)));
        Assert.Contains("no table of visits", Assert.Single(loaded.Warnings));
    }

    [Fact]
    public void The_published_tables_read_as_they_are()
    {
        using var book = TableReader.Open(Repository.Shared("data/switzerland/original/cc-d-01.02.02.01.xlsx"));
        var (name, total, singles, sums) = (book.Require("Gemeinde"), book.Require("Total"), book.Require("1 Person"), (0L, 0L));
        while (book.Read())
        {
            if (book[name] is not "Schweiz") sums = (sums.Item1 + book.Whole(total), sums.Item2 + book.Whole(singles));
        }

        Assert.Equal((3_762_352, 1_340_644), sums);
        var dotted = new TableSource(Repository.Shared("data/switzerland/hackathon/Households2014.csv"));
        Assert.StartsWith("222 1589 ", Column(dotted, (table, column) => table.Whole(column), "1P"));
        var weekly = new TableSource(Repository.Shared("data/covid/vaud/COVID19Hosp_geoRegion_AKL10_w.csv"));
        Assert.StartsWith("2020-02-24 ", Column(weekly, (table, column) => $"{table.Week(column):O}", "datum"));
    }

    public void Dispose() => scratch.Dispose();

    private static string Text(TableReader table, int column) => table[column].ToString();

    private static string Column(TableSource source, Func<TableReader, int, object> read, string name = "v")
    {
        using var table = TableReader.Open(source);
        var (column, values) = (table.Require(name), new List<object>());
        while (table.Read()) values.Add(read(table, column));
        return string.Join(' ', values);
    }

    private static void Refused(Action read, params string[] pieces)
    {
        var message = Assert.Throws<InputException>(read).Message;
        foreach (var piece in pieces) Assert.Contains(piece, message);
    }

    private TableSource Save(string csv) => new(scratch.Write("table", csv));
}
