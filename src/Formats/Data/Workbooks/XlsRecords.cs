using System.Buffers.Binary;
using System.Text;
using Ulam.Formats.Data.Cells;

namespace Ulam.Formats.Data.Workbooks;

/// <summary>Finds what the library does not tell of a workbook of Excel 97 to 2003: its names, and its cells' errors ([MS-XLS]).</summary>
internal sealed class XlsRecords
{
    private const int Formula = 0x06, EndOfPart = 0x0A, ExternSheet = 0x17, Name = 0x18, FilePass = 0x2F, BoundSheet = 0x85;
    private const int SupBook = 0x1AE, BoolErr = 0x205, StartOfPart = 0x809;

    private readonly byte[] stream;
    private readonly ILookup<int, byte[]> globals;
    private readonly (string Name, int Start)[] sheets;

    private XlsRecords(byte[] stream)
    {
        this.stream = stream;
        globals = Part(stream, 0).ToLookup(record => record.Kind, record => record.Data.ToArray());
        sheets = [.. globals[BoundSheet].Select(data => (Text(data, 7, data[6]), BinaryPrimitives.ReadInt32LittleEndian(data)))];
    }

    /// <summary>Null for a still older workbook, and for one that is encrypted to protect it from changes.</summary>
    public static XlsRecords? Of(byte[] file) =>
        new CompoundFile(file).Read("Workbook") is [0x09, 0x08, _, _, 0x00, 0x06, ..] stream && !IsEncrypted(stream)
            ? new XlsRecords(stream)
            : null;

    /// <summary>By row, from 1, and column, from 0.</summary>
    public Dictionary<(int Row, int Column), FaultyCell> ErrorsOf(string sheet)
    {
        Dictionary<(int, int), FaultyCell> errors = [];
        foreach (var (kind, data) in sheets.Where(each => each.Name == sheet).Take(1).SelectMany(each => Part(stream, each.Start)))
        {
            byte? code = (kind, data) switch
            {
                (BoolErr, [_, _, _, _, _, _, var error, 1, ..]) => error,
                (Formula, [_, _, _, _, _, _, 2, _, var error, _, _, _, 0xFF, 0xFF, ..]) => error,
                _ => null,
            };
            if (code is not null)
            {
                errors[(Word(data, 0) + 1, Word(data, 2))] = new FaultyCell(Spell(code.Value));
            }
        }

        return errors;
    }

    /// <summary>Without Excel's own, such as the area to print.</summary>
    public NamedCells[] Names()
    {
        const int BuiltIn = 0x20;
        return
        [
            .. from data in globals[Name]
               where (data[0] & BuiltIn) == 0
               let start = 15 + (data[3] * (IsWide(data[14]) ? 2 : 1))
               let owner = sheets.ElementAtOrDefault(Word(data, 8) - 1).Name
               let reference = Reference([.. data.Skip(start).Take(Word(data, 4))])
               select new NamedCells(Text(data, 14, data[3]), reference ?? "a formula", SelectionKind.Named, owner),
        ];
    }

    private static int Word(ReadOnlySpan<byte> data, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(data[offset..]);

    private static bool IsWide(byte flags) => (flags & 1) != 0;

    private static string Text(byte[] data, int flags, int length) => IsWide(data[flags])
        ? Encoding.Unicode.GetString(data, flags + 1, 2 * length)
        : Encoding.Latin1.GetString(data, flags + 1, length);

    private static string Spell(byte error) => error switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };

    private static bool IsEncrypted(byte[] stream) => Part(stream, 0).Any(record => record.Kind == FilePass);

    /// <summary>The records of the workbook as a whole or of one sheet, which may hold charts as parts of their own.</summary>
    private static IEnumerable<(int Kind, ArraySegment<byte> Data)> Part(byte[] stream, int start)
    {
        for (var (at, depth) = (start, 0); at + 4 <= stream.Length && (depth > 0 || at == start); at += 4 + Word(stream, at + 2))
        {
            var kind = Word(stream, at);
            depth += kind switch { StartOfPart => 1, EndOfPart => -1, _ => 0 };
            if (depth == 1)
            {
                yield return (kind, new ArraySegment<byte>(stream, at + 4, Math.Min(Word(stream, at + 2), stream.Length - at - 4)));
            }
        }
    }

    /// <summary>Null unless the formula is one cell or one block of them, in one sheet of this workbook.</summary>
    private string? Reference(byte[] formula)
    {
        // The upper bits of a column say whether the reference is relative.
        int Row(int offset) => Word(formula, offset) + 1;
        int Column(int offset) => Word(formula, offset) & 0x3FFF;
        CellRange? range = formula switch
        {
            [0x3A or 0x5A or 0x7A, ..] and { Length: 7 } => new(Row(3), Column(5), Row(3), Column(5)),
            [0x3B or 0x5B or 0x7B, ..] and { Length: 11 } => new(Row(3), Column(7), Row(5), Column(9)),
            _ => null,
        };
        return range is not null && SheetOf(Word(formula, 1)) is { } sheet ? $"{sheet}!{range}" : null;
    }

    /// <summary>A formula names a sheet by its place in a list, each entry of which gives a workbook, a first sheet and a last.</summary>
    private string? SheetOf(int place)
    {
        var entry = globals[ExternSheet].SelectMany(data => data).Skip(2 + (6 * place)).Take(6).ToArray();
        var isOwn = entry.Length == 6 && globals[SupBook].ElementAtOrDefault(Word(entry, 0)) is [_, _, 0x01, 0x04];
        return isOwn && Word(entry, 2) == Word(entry, 4) ? sheets.ElementAtOrDefault(Word(entry, 2)).Name : null;
    }
}
