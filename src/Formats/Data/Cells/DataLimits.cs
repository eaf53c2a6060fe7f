using Ulam.Formats.Files;
using Ulam.Grains.Options;

namespace Ulam.Formats.Data.Cells;

/// <summary>They bound the time and memory that reading any file takes.</summary>
internal static class DataLimits
{
    public const int Megabyte = 1_000_000;
    public const int FileBytes = 256 * Megabyte;
    public const int UnpackedBytes = 1_000 * Megabyte;

    /// <summary>A workbook packs to about a tenth of its size, and one of equal cells to about a thirtieth.</summary>
    public const int PackingRatio = 100;

    public const int Columns = 16_384;
    public const int RowCharacters = 1_000_000;
    public const int SheetRows = 1 << 20;

    /// <summary>The rows, other than blank ones, in which a header is looked for.</summary>
    public const int HeaderRows = 100;

    public static void CheckNumbers(long numbers, string place)
    {
        if (numbers > InputRules.MaxValues)
        {
            throw new FileException($"{place}: the data hold more than the limit of {InputRules.MaxValues:N0} numbers");
        }
    }
}
