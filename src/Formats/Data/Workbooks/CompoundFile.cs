using System.Buffers.Binary;
using System.Text;

namespace Ulam.Formats.Data.Workbooks;

/// <summary>The container of an old workbook: streams that are cut into sectors, which tables chain together ([MS-CFB]).</summary>
internal sealed class CompoundFile
{
    private const int EntryLength = 128, SmallSector = 64, SmallestLargeStream = 4096;

    private readonly byte[] bytes;
    private readonly int sectorLength;
    private readonly int[] next;

    public CompoundFile(byte[] bytes)
    {
        (this.bytes, sectorLength) = (bytes, 1 << bytes[30]);

        // The header lists the table's first sectors. Further lists each end with the place of the next.
        List<int> tableSectors = [.. Numbers(bytes.AsSpan(76, 436))];
        for (var list = Number(bytes, 68); list >= 0 && tableSectors.Count < bytes.Length / sectorLength;)
        {
            var numbers = Numbers(Sector(list));
            tableSectors.AddRange(numbers[..^1]);
            list = numbers[^1];
        }

        var count = Math.Min(Number(bytes, 44), bytes.Length / sectorLength);
        next = [.. tableSectors.Take(count).SelectMany(sector => Numbers(Sector(sector)))];
    }

    /// <summary>Null if it has no stream of that name.</summary>
    public byte[]? Read(string name)
    {
        var entries = Chain(Number(bytes, 48), next, Sector).Chunk(EntryLength).ToArray();
        bool IsWanted(byte[] entry) => Encoding.Unicode.GetString(entry).StartsWith(name + '\0', StringComparison.OrdinalIgnoreCase);
        if (Array.Find(entries, IsWanted) is not { } found)
        {
            return null;
        }

        var (start, length) = (Number(found, 116), Number(found, 120));
        if (length >= SmallestLargeStream)
        {
            return Chain(start, next, Sector);
        }

        // Small streams have sectors of their own, within the stream of the first entry.
        var (pool, nextSmall) = (Chain(Number(entries[0], 116), next, Sector), Numbers(Chain(Number(bytes, 60), next, Sector)));
        return Chain(start, nextSmall, sector => pool.AsSpan(sector * SmallSector, SmallSector));
    }

    private static int Number(ReadOnlySpan<byte> data, int offset) => BinaryPrimitives.ReadInt32LittleEndian(data[offset..]);

    private static int[] Numbers(ReadOnlySpan<byte> data) => [.. data.ToArray().Chunk(sizeof(int)).Select(number => Number(number, 0))];

    private byte[] Chain(int first, int[] table, Func<int, ReadOnlySpan<byte>> read)
    {
        using var stream = new MemoryStream();
        for (var (sector, count) = (first, 0); sector >= 0; sector = table[sector], count++)
        {
            stream.Write(count < table.Length && stream.Length < bytes.Length
                ? read(sector)
                : throw new InvalidDataException("its sectors run in a circle"));
        }

        return stream.ToArray();
    }

    /// <summary>Some programs cut the last one short.</summary>
    private ReadOnlySpan<byte> Sector(int number)
    {
        var rest = bytes.AsSpan(checked((number + 1) * sectorLength));
        return rest[..Math.Min(rest.Length, sectorLength)];
    }
}
