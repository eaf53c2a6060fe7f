using System.Globalization;
using System.Xml;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Workbooks;

/// <summary>Reads the cells of an xlsx file's sheets, as they stream by.</summary>
/// <param name="texts">Those that cells name by their number.</param>
/// <param name="formats">By the number of a cell's style.</param>
/// <param name="startsIn1904">Whether its dates count from then, and not from 1900.</param>
internal sealed class XlsxSheetReader(List<string> texts, CellFormat[] formats, bool startsIn1904)
{
    public static List<string> SharedTexts(XmlReader xml)
    {
        List<string> texts = [];
        while (xml.Read())
        {
            if (IsStart(xml, "si"))
            {
                texts.Add(ReadRichText(xml));
            }
        }

        return texts;
    }

    /// <summary>A row of nothing but errors is not blank, or it would be dropped in silence.</summary>
    public IEnumerable<TableRow> Rows(string sheetName, Func<XmlReader> open)
    {
        using var xml = open();
        List<object?> cells = [];
        var number = 0L;
        while (xml.Read())
        {
            if (IsStart(xml, "row"))
            {
                number = Math.Max(number + 1, long.TryParse(xml.GetAttribute("r"), out var stated) ? stated : 0);
                ReadCells(xml, cells, sheetName);
                if (cells.FindLastIndex(cell => cell is FaultyCell || !TableRow.IsEmpty(cell)) + 1 is > 0 and var width)
                {
                    yield return number <= DataLimits.SheetRows
                        ? new TableRow((int)number, [.. cells[..width]])
                        : throw TooLarge(sheetName);
                }
            }
        }
    }

    private static FileException TooLarge(string sheetName) =>
        new($"{sheetName} is larger than the limit of {DataLimits.SheetRows:N0} rows and {DataLimits.Columns:N0} columns");

    private static bool IsStart(XmlReader xml, string name) => xml.NodeType == XmlNodeType.Element && xml.LocalName == name;

    /// <summary>Moves to the next node within the element at this depth. False at its end, where the reader then stands.</summary>
    private static bool ReadWithin(XmlReader xml, int depth) =>
        !(xml.Depth == depth && xml.IsEmptyElement) && xml.Read() && xml.Depth > depth;

    private static string ReadContent(XmlReader xml)
    {
        var content = "";
        for (var depth = xml.Depth; ReadWithin(xml, depth);)
        {
            content += xml.Value;
        }

        return content;
    }

    /// <summary>Its runs, without the phonetic readings that Japanese Excel adds. A control character is written as in _x000D_.</summary>
    private static string ReadRichText(XmlReader xml)
    {
        List<string> runs = [];
        for (var depth = xml.Depth; ReadWithin(xml, depth);)
        {
            if (IsStart(xml, "t"))
            {
                runs.Add(ReadContent(xml));
            }
            else if (IsStart(xml, "rPh"))
            {
                ReadContent(xml);
            }
        }

        return XmlConvert.DecodeName(string.Concat(runs));
    }

    /// <summary>Strict Open XML writes a date, or a time alone, as ISO text.</summary>
    private static object ReadIsoTime(string value) => value switch
    {
        [_, _, ':', ..] or ['T' or 'P', ..] => TimeSpan.Zero,
        _ => DateTimeOffset.TryParse(value, CultureInfo.InvariantCulture, out var time) ? time.DateTime : value,
    };

    private void ReadCells(XmlReader xml, List<object?> cells, string sheetName)
    {
        cells.Clear();
        var column = -1;
        for (var depth = xml.Depth; ReadWithin(xml, depth);)
        {
            if (!IsStart(xml, "c"))
            {
                continue;
            }

            column = CellRange.ColumnOf(xml.GetAttribute("r")) is >= 0 and var stated ? stated : column + 1;
            if (ReadCell(xml) is { } cell)
            {
                while (cells.Count <= column)
                {
                    cells.Add(column < DataLimits.Columns ? null : throw TooLarge(sheetName));
                }

                cells[column] = cell;
            }
        }
    }

    private object? ReadCell(XmlReader xml)
    {
        var (type, style) = (xml.GetAttribute("t"), xml.GetAttribute("s"));
        var (value, hasFormula) = ("", false);
        for (var depth = xml.Depth; ReadWithin(xml, depth);)
        {
            hasFormula |= IsStart(xml, "f");
            if (IsStart(xml, "v"))
            {
                value = ReadContent(xml);
            }
            else if (IsStart(xml, "is"))
            {
                value = ReadRichText(xml);
            }
        }

        return type switch
        {
            "str" or "inlineStr" => value,
            _ when value.AsSpan().IsWhiteSpace() => hasFormula || type == "e" ? new FaultyCell(null) : null,
            "s" => texts[int.Parse(value, CultureInfo.InvariantCulture)],
            "b" => value.Trim() is "1" or "true" ? 1.0 : 0.0,
            "e" => new FaultyCell(value.Trim()),
            "d" => ReadIsoTime(value.Trim()),
            _ when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number) =>
                CellFormats.ToCell(number, FormatOf(style), startsIn1904),
            _ => value,
        };
    }

    private CellFormat FormatOf(string? style) =>
        uint.TryParse(style, out var index) && index < formats.Length ? formats[index] : CellFormat.Number;
}
