using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Ulam.Formats.Data;

/// <summary>
/// Finds cells that hold an error, or a formula without a saved value. ExcelDataReader gives them as empty, so a row of nothing else
/// would pass for a blank one and be dropped.
/// </summary>
internal static class SheetFaults
{
    /// <summary>The rows that have an error or a formula. Those of them that seem blank are faulty.</summary>
    public static HashSet<int> Rows(ZipArchive archive, string sheetName)
    {
        var id = Elements(archive, "workbook.xml", "sheet").First(sheet => (string?)sheet.Attribute("name") == sheetName)
            .Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        var target = (string)Elements(archive, "workbook.xml.rels", "Relationship").First(link => (string?)link.Attribute("Id") == id)
            .Attribute("Target")!;
        using var xml = Open(archive, target);
        HashSet<int> rows = [];
        var (row, type, isComputed) = (0, (string?)null, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = int.TryParse(xml.GetAttribute("r"), out var stated) ? stated : row + 1;
                    break;
                case (XmlNodeType.Element, "c"):
                    (type, isComputed) = (xml.GetAttribute("t"), false);
                    break;
                case (XmlNodeType.Element, "f"):
                    // A formula whose result is the empty text makes a blank cell.
                    isComputed = type != "str";
                    break;
                case (XmlNodeType.EndElement, "c") when isComputed || type == "e":
                    rows.Add(row);
                    break;
            }
        }

        return rows;
    }

    private static IEnumerable<XElement> Elements(ZipArchive archive, string part, string name)
    {
        using var xml = Open(archive, part);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static XmlReader Open(ZipArchive archive, string part)
    {
        var ending = $"/{part.TrimStart('/')}";
        var found = archive.Entries.First(entry => $"/{entry.FullName}".EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        return XmlReader.Create(found.Open(), new XmlReaderSettings { CloseInput = true });
    }
}
