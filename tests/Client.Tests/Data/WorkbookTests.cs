using System.IO.Compression;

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
    [InlineData("<row r='4'><c r='B4' s='1'><v>45000</v></c></row>", "#S1, row 4, column B (X): the cell is a date")]
    [InlineData("<row r='4'><c r='B4' t='e'><v>#DIV/0!</v></c></row><row r='5'><c r='B5'><v>1</v></c></row>", "row 4, column B (X): ")]
    [InlineData("<row r='4'><c r='B4'><f>1+1</f></c></row><row r='5'><c r='B5'><v>1</v></c></row>", "row 4, column B (X): ")]
    [InlineData("<row r='4'><c r='B4'><v>1</v></c></row><row r='5'><c r='B5' t='e'><v>#N/A</v></c></row>", "row 5, column B (X): ")]
    [InlineData("<row r='2000000000'><c r='B2000000000'><v>1</v></c></row>", "larger than the limit")]
    [InlineData("<row r='4'><c r='ZZZZZZ4'><v>1</v></c></row>", "larger than the limit")]
    [InlineData("<row r='4'><c", "is damaged")]
    public void FaultsAreExplained(string rows, string message) => AssertRefused(() => ReadBytes(Book(Header + rows)), message);

    [Fact]
    public void AZipBombIsRefusedUnopened() => AssertRefused(() => ReadBytes(Book(new string(' ', 20_000_000))), "unpacks to 20 MB");

    private static string Text(string cell, string text) => $"<c r='{cell}' t='inlineStr'><is><t>{text}</t></is></c>";

    private static byte[] Book(params string[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }

            var numbers = Enumerable.Range(1, sheets.Length).ToList();
            var listed = string.Concat(numbers.Select(i => $"<sheet name='S{i}' sheetId='{i}' r:id='r{i}'/>"));
            var linked = string.Concat(
                numbers.Select(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"));
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{listed}</sheets></workbook>");
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{linked}</Relationships>");
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>");
            numbers.ForEach(
                i => Add($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{sheets[i - 1]}</sheetData></worksheet>"));
        }

        return bytes.ToArray();
    }
}
