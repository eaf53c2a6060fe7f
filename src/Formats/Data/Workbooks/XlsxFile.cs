using System.Xml.Linq;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;
using static Ulam.Formats.Data.Workbooks.XlsxArchive;

namespace Ulam.Formats.Data.Workbooks;

/// <summary>
/// Finds the sheets, texts, formats and names of an xlsx file. The library that reads the old format cannot serve here: it takes
/// neither Strict Open XML nor parts outside xl/, knows no names, and gives a cell with an error as an empty one.
/// </summary>
internal sealed class XlsxFile
{
    private readonly string path;
    private readonly XlsxArchive archive;
    private readonly string mainPart;
    private readonly XDocument main;
    private readonly PartLink[] links;

    public XlsxFile(string path, byte[] bytes)
    {
        (this.path, archive) = (path, new XlsxArchive(path, bytes));
        var notWorkbook = new FileException($"{path} is a zip archive, but not an xlsx workbook; save the table as xlsx or CSV");
        mainPart = archive.LinksOf("").Where(link => link.Kind == "officeDocument").Select(link => link.Target)
            .Concat(archive.Parts.Where(part => $"/{part}".EndsWith("/workbook.xml", StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(part => archive.Has(part) && !part.EndsWith(".bin", StringComparison.OrdinalIgnoreCase)) ?? throw notWorkbook;
        main = archive.Load(mainPart);
        links = main.Root?.Name.LocalName == "workbook" ? archive.LinksOf(mainPart) : throw notWorkbook;
    }

    public Workbook Read()
    {
        var startsIn1904 = Named(main, "workbookPr").Any(settings => Attribute(settings, "date1904") is "1" or "true");
        var reader = new XlsxSheetReader(ReadTexts(), ReadFormats(), startsIn1904);
        Sheet[] sheets =
        [
            .. from sheet in Named(main, "sheet")
               let name = Attribute(sheet, "name") ?? ""
               let rows = reader.Rows($"{path}#{name}", () => archive.Open(PartOf(sheet)))
               select new Sheet(name, Attribute(sheet, "state") is null or "visible", Damage.GuardEach(path, rows)),
        ];
        return new Workbook(path, sheets, () => Damage.Guard<NamedCells[]>(path, () => [.. NamedRanges(sheets), .. Tables()]));
    }

    private string PartOf(XElement sheet) => Array.Find(links, link => link.Id == Attribute(sheet, "id"))?.Target
        ?? Resolve(mainPart, $"worksheets/sheet{Attribute(sheet, "sheetId")}.xml");

    /// <summary>Some programs write a part in its usual place, and no link to it.</summary>
    private string? Find(string kind) => links.Where(link => link.Kind == kind).Select(link => link.Target)
        .Append(Resolve(mainPart, $"{kind}.xml")).FirstOrDefault(archive.Has);

    private List<string> ReadTexts()
    {
        if (Find("sharedStrings") is not { } part)
        {
            return [];
        }

        using var xml = archive.Open(part);
        return XlsxSheetReader.SharedTexts(xml);
    }

    /// <summary>By the number of a cell's style.</summary>
    private CellFormat[] ReadFormats()
    {
        if (Find("styles") is not { } part)
        {
            return [];
        }

        var styles = archive.Load(part);
        var own = Named(styles, "numFmts").SelectMany(list => list.Elements())
            .ToLookup(format => Attribute(format, "numFmtId"), format => CellFormats.KindOf(Attribute(format, "formatCode")));
        return
        [
            .. Named(styles, "cellXfs").SelectMany(list => Named(list, "xf")).Select(style => Attribute(style, "numFmtId"))
                .Select(id => own[id].FirstOrDefault(CellFormats.KindOf(int.TryParse(id, out var builtIn) ? builtIn : 0))),
        ];
    }

    /// <summary>Without Excel's own, such as the area to print.</summary>
    private IEnumerable<NamedCells> NamedRanges(Sheet[] sheets) =>
        from range in Named(main, "definedName")
        let name = Attribute(range, "name") ?? ""
        where !name.StartsWith("_xl", StringComparison.Ordinal)
        let owner = int.TryParse(Attribute(range, "localSheetId"), out var index) ? sheets.ElementAtOrDefault(index) : null
        select new NamedCells(name, range.Value.Trim().TrimStart('='), SelectionKind.Named, owner?.Name);

    private IEnumerable<NamedCells> Tables() =>
        from sheet in Named(main, "sheet")
        from link in archive.LinksOf(PartOf(sheet))
        where link.Kind == "table"
        select TableOf(archive.Load(link.Target).Root!, Attribute(sheet, "name"));

    /// <summary>Without its row of totals.</summary>
    private static NamedCells TableOf(XElement table, string? sheet)
    {
        var range = CellRange.Parse(Attribute(table, "ref") ?? "") ?? throw new InvalidDataException("a table has no cells");
        var totals = int.TryParse(Attribute(table, "totalsRowCount"), out var count) ? count : 0;
        return new NamedCells(
            Attribute(table, "displayName") ?? Attribute(table, "name") ?? "",
            $"{sheet}!{range with { Bottom = range.Bottom - totals }}",
            Attribute(table, "headerRowCount") == "0" ? SelectionKind.Named : SelectionKind.HeadedTable,
            Owner: null);
    }
}
