namespace Ulam.Formats.Data.Workbooks;

internal static class WorkbookFile
{
    /// <summary>Null if the file's first bytes are not a workbook's.</summary>
    public static Workbook? Open(string path, byte[] bytes) => bytes switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => Damage.Guard(path, () => new XlsxFile(path, bytes).Read()),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Damage.Guard(path, () => XlsFile.Read(path, bytes)),
        _ => null,
    };
}
