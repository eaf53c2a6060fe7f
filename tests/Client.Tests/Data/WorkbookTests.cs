using System.IO.Compression;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Data.Workbooks;

namespace Ulam.Client.Tests.Data;

public sealed class WorkbookTests : DataTests
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Header = $"<row r='3'>{Text("B3", "X")}</row>";

    [Fact]
    public void NumbersFormulasAndTextAreReadFromTheSheetThatHasThem()
    {
        var rows = $"<row r='1'>{Text("A1", "Title")}</row>{Header}<row r='4'><c r='B4'><v>1.125</v></c></row>"
            + $"<row r='6'><c r='B6'><f>1+1</f><v>2</v></c></row><row r='7'>{Text("B7", "2,5%")}</row>";
        Assert.Equal("x=1.125 2 0.025", ReadBytes(Book($"<row r='1'>{Text("A1", "Notes")}</row>", rows)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void ASheetCanBeNamed()
    {
        var book = Book(Header + "<row r='4'><c r='B4'><v>1</v></c></row>", Header + "<row r='4'><c r='B4'><v>2</v></c></row>");
        Assert.Equal("x=2", ReadBytes(book, suffix: "#s2"));
        Assert.Equal("x[1x1]=2", ReadBytes(book, "x=", suffix: "#s2"));
        Assert.Equal("x=1", ReadBytes(book));
        Assert.Contains("#S2 is not", Assert.Single(Warnings));
        AssertRefused(() => ReadBytes(book, suffix: "#S3"), "its sheets are: S1, S2");
    }

    [Theory]
    [InlineData("<row><c r='B4'><v>1</v></c></row><row><c/><c s='1'><v>45000</v></c></row>", "row 5, column B (X): the cell is a date")]
    [InlineData("<row r='4'><c r='B4' s='2'><v>0.5</v></c></row>", "#S1, row 4, column B (X): the cell is a time")]
    [InlineData("<row r='4'><c r='B4' t='e'><v>#DIV/0!</v></c></row><row r='5'><c r='B5'><v>1</v></c></row>", "row 4, column B (X): ")]
    [InlineData("<row r='4'><c r='B4'><f>1+1</f></c></row><row r='5'><c r='B5'><v>1</v></c></row>", "row 4, column B (X): ")]
    [InlineData("<row r='4'><c r='B4'><v>1</v></c></row><row r='5'><c r='B5' t='e'><v>#N/A</v></c></row>", "row 5, column B (X): ")]
    [InlineData("<row r='2000000000'><c r='B2000000000'><v>1</v></c></row>", "larger than the limit")]
    [InlineData("<row r='4'><c r='ZZZZZZ4'><v>1</v></c></row>", "larger than the limit")]
    [InlineData("<row r='4'><c", "is damaged")]
    public void FaultsAreExplained(string rows, string message) => AssertRefused(() => ReadBytes(Book(Header + rows)), message);

    [Fact]
    public void AZipBombIsRefusedUnopened() => AssertRefused(() => ReadBytes(Book(new string(' ', 20_000_000))), "unpacks to 20 MB");

    [Theory]
    [InlineData("", "<c r='B4' s='1'><v>45475.25</v></c>", "x=19906.25")]
    [InlineData("<workbookPr date1904='1'/>", "<c r='B4' s='1'><v>44013</v></c>", "x=19906")]
    [InlineData("", "<c r='B4' s='1'><v>1</v></c>", "x=-25567")]
    [InlineData("", "<c r='B4' t='d'><v>2024-07-02T12:00:00Z</v></c>", "x=19906.5")]
    [InlineData("", "<c r='B4' t='inlineStr'><is><r><t>東</t></r><r><t>京</t></r><rPh><t>トウ</t></rPh></is></c>", "x=1 of 東京")]
    public void ACellGivesWhatItShows(string settings, string cell, string expected) => Assert.Equal(
        expected, ReadBytes(Book(xml => xml.Replace("<sheets>", $"{settings}<sheets>"), $"{Header}<row r='4'>{cell}</row>")));

    [Theory]
    [InlineData("dd\\.mm\\.yyyy", "Date")]
    [InlineData("[$-409]mmm\\-yy;@", "Date")]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", "Date")]
    [InlineData("[h]:mm", "Time")]
    [InlineData("0.0 \"days\"", "Number")]
    [InlineData("[Red]General", "Number")]
    [InlineData("#,##0.00\\ [$USD]", "Number")]
    [InlineData("0.00E+00", "Number")]
    [InlineData("@", "Number")]
    public void AFormatTellsADateFromANumber(string code, string kind) => Assert.Equal(kind, $"{CellFormats.KindOf(code)}");

    [Theory]
    [InlineData("http://schemas.openxmlformats.org/spreadsheetml/2006/", "http://purl.oclc.org/ooxml/spreadsheetml/")]
    [InlineData("http://schemas.openxmlformats.org/officeDocument/2006/", "http://purl.oclc.org/ooxml/officeDocument/")]
    [InlineData("xl/", "book/parts/")]
    [InlineData("xl/", "")]
    [InlineData("workbook.xml", "main.xml")]
    [InlineData("Target='worksheets", "Target='/xl/worksheets")]
    [InlineData("Target='worksheets", "Target='../xl/worksheets")]
    [InlineData("<sheetData>", "<cols><col min='1' max='2'/></cols><sheetData>")]
    public void EveryLayoutOfThePackageIsRead(string usual, string other) => Assert.Equal(
        "x=19906", ReadBytes(Book(xml => xml.Replace(usual, other), $"{Header}<row r='4'><c r='B4' s='1'><v>45475</v></c></row>")));

    [Fact]
    public void AnErrorIsNoGapExceptForTheOneThatSaysSo()
    {
        Gaps = GapRule.Keep;
        string With(string error) => ReadBytes(Book($"{Header}<row r='4'><c r='B4' t='e'><v>{error}</v></c></row>"));
        Assert.Equal("x=NaN", With("#N/A"));
        AssertRefused(() => With("#REF!"), "row 4, column B (X): the cell holds the error #REF!");
    }

    [Theory]
    [InlineData("x=", "#S2!B2:C3", "x[2x2]=5 9 7 4")]
    [InlineData("x=", "#'S2'!$C$2:$C$3", "x[2x1]=9 4")]
    [InlineData("x=", "#block", "x[2x2]=5 9 7 4")]
    [InlineData("x=", "#S2!Block", "x[2x2]=5 9 7 4")]
    [InlineData("x=", "#Rate", "x[]=9")]
    [InlineData("x=", "#Claims", "x[2x2]=5 9 7 4")]
    [InlineData("", "#Claims", "x=5 7")]
    public void RangesNamesAndTablesAreRead(string prefix, string part, string expected)
    {
        Assert.Equal(expected, ReadBytes(BookWithNames(), prefix, suffix: part));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("#Blok", "its sheets are: S1, S2; its names are: Block, Rate, Lost, Claims")]
    [InlineData("#S9!A1:B2", "has no sheet 'S9'")]
    [InlineData("#S2!1A", "a range is written as B2:K11")]
    [InlineData("#Lost", "stands for #REF!, which is not one block of cells")]
    public void APartThatIsNotThereIsRefused(string part, string message) =>
        AssertRefused(() => ReadBytes(BookWithNames(), "x=", suffix: part), message);

    /// <summary>The file was written by xlwt.</summary>
    [Fact]
    public void TheOldFormatIsRead()
    {
        var file = Path.Combine(AppContext.BaseDirectory, "Fixtures", "old.xls");
        Declare("date", "field", "x");
        Assert.Equal("date=19906 19907 19909; field=2 1 2 of east|west; x=1.5 2 -3", Read(file));
        Assert.Equal("x[3x3]=100 50 10 110 55 NaN 120 NaN NaN", Read($"x={file}#Paid claims"));
        Assert.Equal("x[2x1]=0.4 -0.5", Read($"x={file}#Half!B3:B4"));
        AssertRefused(() => ReadBytes(File.ReadAllBytes(file)[..2000]), "is damaged");
        AssertRefused(() => ReadText("<html><table><tr><td>x", name: "d.xls"), "is a web page or XML");
    }

    [Fact]
    public void TheOldFormatHasNamesAndErrors()
    {
        var file = Path.Combine(AppContext.BaseDirectory, "Fixtures", "names.xls");
        Gaps = GapRule.Keep;
        Assert.Equal("x[2x2]=100 50 110 55", Read($"x={file}#Block"));
        Assert.Equal("x[]=7", Read($"x={file}#Paid claims!Rate"));
        AssertRefused(() => Read($"x={file}#Sum"), "stands for a formula, which is not one block of cells");
        Declare("z");
        Assert.Equal("z=5 6 NaN", Read(file));
        Declare("y");
        AssertRefused(() => Read(file), "row 3, column B (y): the cell holds the error #DIV/0!");
    }

    private static byte[] BookWithNames()
    {
        const string Names = "<definedNames><definedName name='Block'>S2!$B$2:$C$3</definedName>"
            + "<definedName name='Rate' localSheetId='1'>'S2'!$C$2</definedName>"
            + "<definedName name='Lost'>#REF!</definedName></definedNames>";
        static string Row(params int[] numbers) => $"<row>{string.Concat(numbers.Select(number => $"<c><v>{number}</v></c>"))}</row>";
        var rows = $"<row>{Text("B1", "x")}{Text("C1", "24")}</row>{Row(0, 5, 9, 0)}{Row(0, 7, 4, 0)}{Row(0, 12, 13)}";
        return Book(xml => xml.Replace("</sheets>", $"</sheets>{Names}"), Row(1, 2), rows);
    }

    private static string Text(string cell, string text) => $"<c r='{cell}' t='inlineStr'><is><t>{text}</t></is></c>";

    private static byte[] Book(params string[] sheets) => Book(xml => xml, sheets);

    /// <summary>Its last sheet has a table in B1:C4, with totals. Every part's name and text go through the change.</summary>
    private static byte[] Book(Func<string, string> change, params string[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(change(name)).Open());
                writer.Write(change(xml));
            }

            void Link(string name, string links) =>
                Add(name, $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>");

            var numbers = Enumerable.Range(1, sheets.Length).ToList();
            var listed = string.Concat(numbers.Select(i => $"<sheet name='S{i}' sheetId='{i}' r:id='r{i}'/>"));
            var linked = string.Concat(
                numbers.Select(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"));
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{listed}</sheets></workbook>");
            Link("_rels/.rels", $"<Relationship Id='r' Type='{Relations}/officeDocument' Target='xl/workbook.xml'/>");
            Link("xl/_rels/workbook.xml.rels", linked);
            Link($"xl/worksheets/_rels/sheet{sheets.Length}.xml.rels", $"<Relationship Type='{Relations}/table' Target='../table.xml'/>");
            Add("xl/table.xml", $"<table {Main} displayName='Claims' ref='B1:C4' totalsRowCount='1'/>");
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='20'/></cellXfs></styleSheet>");
            numbers.ForEach(
                i => Add($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{sheets[i - 1]}</sheetData></worksheet>"));
        }

        return bytes.ToArray();
    }
}
