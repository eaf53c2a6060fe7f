using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Workbooks;

/// <summary>The binary format of Excel up to 2003. Its container also wraps a later workbook that has a password.</summary>
internal static class XlsFile
{
    // The library asks for a code page even where it needs none.
    static XlsFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Workbook Read(string path, byte[] bytes)
    {
        if (bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0)
        {
            throw HasPassword(path);
        }

        try
        {
            using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
            var records = XlsRecords.Of(bytes);
            List<Sheet> sheets = [];
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                var rows = Rows(reader, records?.ErrorsOf(reader.Name) ?? []);
                sheets.Add(new Sheet(reader.Name, reader.VisibleState is null or "visible", rows));
            }

            return new Workbook(path, sheets, records is null ? null : () => Damage.Guard(path, records.Names));
        }
        catch (InvalidPasswordException)
        {
            throw HasPassword(path);
        }
    }

    private static FileException HasPassword(string path) => new($"{path} has a password; save it without one");

    private static List<TableRow> Rows(IExcelDataReader reader, Dictionary<(int Row, int Column), FaultyCell> errors)
    {
        List<TableRow> rows = [];
        var cells = new object?[reader.FieldCount];
        for (var number = 1; reader.Read(); number++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = reader.GetValue(column) switch
                {
                    _ when errors.TryGetValue((number, column), out var error) => error,
                    bool truth => Convert.ToDouble(truth),
                    int whole => (double)whole,
                    DateTime time when CellFormats.KindOf(reader.GetNumberFormatString(column)) == CellFormat.Time => time.TimeOfDay,
                    var other => other,
                };
            }

            if (Array.FindLastIndex(cells, cell => cell is FaultyCell || !TableRow.IsEmpty(cell)) + 1 is > 0 and var width)
            {
                rows.Add(new TableRow(number, cells[..width]));
            }
        }

        return rows;
    }
}
