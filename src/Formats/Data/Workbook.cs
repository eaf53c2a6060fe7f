using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Ulam.Formats.Files;

namespace Ulam.Formats.Data;

/// <summary>The sheets of an xlsx file. A formula gives the value that was saved with it.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly string path;
    private readonly ZipArchive archive;

    // Shared by all sheets, since opening one costs a pass over it.
    private readonly IExcelDataReader reader;

    // The library asks for a code page even where it needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(string path, byte[] bytes)
    {
        this.path = path;
        archive = Guard(() => CheckArchive(new ZipArchive(new MemoryStream(bytes)), bytes.Length));
        reader = Guard(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes)));
    }

    public static bool IsZip(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The old format, which also wraps a workbook that has a password.</summary>
    public static bool IsCompoundFile(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet of that name or, without one, all that are not hidden.</summary>
    public Table[] Sheets(string? wanted)
    {
        List<(string Name, bool IsVisible)> sheets = [];
        for (var more = reader.ResultsCount > 0; more; more = Guard(reader.NextResult))
        {
            sheets.Add((reader.Name, reader.VisibleState is null or "visible"));
        }

        Table[] tables = [.. sheets.Index()
            .Where(sheet => wanted?.Equals(sheet.Item.Name, StringComparison.OrdinalIgnoreCase) ?? sheet.Item.IsVisible)
            .Select(sheet => new Table($"{path}#{sheet.Item.Name}", Rows(sheet.Index, FaultsOf(sheet.Item.Name))))];
        var names = string.Join(", ", sheets.Take(20).Select(sheet => sheet.Name));
        return tables.Length > 0 ? tables : throw new FileException($"{path} has no sheet '{wanted}'; its sheets are: {names}");
    }

    public void Dispose()
    {
        reader.Dispose();
        archive.Dispose();
    }

    private Lazy<HashSet<int>> FaultsOf(string sheet) => new(() => SheetFaults.Rows(archive, sheet));

    private IEnumerable<TableRow> Rows(int sheet, Lazy<HashSet<int>> faultyIfBlank)
    {
        reader.Reset();
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Guard(reader.NextResult);
        }

        if (reader.FieldCount > DataLimits.Columns || reader.RowCount > DataLimits.SheetRows)
        {
            throw new FileException(
                $"{path}#{reader.Name} is larger than the limit of {DataLimits.SheetRows:N0} rows and {DataLimits.Columns:N0} columns");
        }

        var cells = new object?[reader.FieldCount];
        for (var number = 1; Guard(reader.Read); number++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                var cell = reader.GetValue(column);
                cells[column] = cell is bool truth ? Convert.ToDouble(truth) : cell;
            }

            var width = new TableRow(number, cells).Width;
            if (width > 0 || Guard(() => faultyIfBlank.Value).Contains(number))
            {
                yield return new TableRow(number, cells[..width]);
            }
        }
    }

    /// <summary>The stated sizes can be trusted, since .NET unpacks no entry beyond its own.</summary>
    private ZipArchive CheckArchive(ZipArchive archive, int packed)
    {
        var unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (unpacked > Math.Clamp((double)DataLimits.PackingRatio * packed, 10 * DataLimits.Megabyte, DataLimits.UnpackedBytes))
        {
            throw new FileException(
                $"{path} unpacks to {unpacked / DataLimits.Megabyte:N0} MB, "
                + $"but the limit is {DataLimits.UnpackedBytes / DataLimits.Megabyte:N0} MB "
                + $"or {DataLimits.PackingRatio} times the file's size; save the table as CSV");
        }

        return archive.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase))
            ? archive
            : throw new FileException($"{path} is a zip archive, but not an xlsx workbook; save the table as xlsx or CSV");
    }

    /// <summary>A damaged file makes the library throw exceptions of every kind.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not FileException)
        {
            throw new FileException($"{path} is damaged, and cannot be read as a workbook: {error.Message}");
        }
    }
}
