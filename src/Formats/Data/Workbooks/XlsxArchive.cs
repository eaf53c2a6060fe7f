using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Files;

namespace Ulam.Formats.Data.Workbooks;

/// <param name="Id">What its source calls it.</param>
/// <param name="Kind">The last word of its type, which Strict and Transitional Open XML share.</param>
/// <param name="Target">The part's path in the archive.</param>
internal sealed record PartLink(string? Id, string Kind, string Target);

/// <summary>The parts of an xlsx file, which may lie anywhere in it, and the links between them (ECMA-376, part 2).</summary>
internal sealed class XlsxArchive
{
    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, IgnoreComments = true };

    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxArchive(string path, byte[] bytes)
    {
        // The stated sizes can be trusted, since .NET unpacks no entry beyond its own.
        var entries = new ZipArchive(new MemoryStream(bytes)).Entries;
        var unpacked = entries.Sum(entry => (double)(ulong)entry.Length);
        if (unpacked > Math.Clamp((double)DataLimits.PackingRatio * bytes.Length, 10 * DataLimits.Megabyte, DataLimits.UnpackedBytes))
        {
            throw new FileException(
                $"{path} unpacks to {unpacked / DataLimits.Megabyte:N0} MB, "
                + $"but the limit is {DataLimits.UnpackedBytes / DataLimits.Megabyte:N0} MB "
                + $"or {DataLimits.PackingRatio} times the file's size; save the table as CSV");
        }

        foreach (var entry in entries)
        {
            parts.TryAdd(Resolve("", entry.FullName), entry);
        }
    }

    public IEnumerable<string> Parts => parts.Keys;

    /// <summary>The path that a link from the source leads to.</summary>
    public static string Resolve(string source, string target)
    {
        target = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = target.StartsWith('/') ? [] : [.. source.Split('/').SkipLast(1)];
        foreach (var step in target.Split('/').Where(step => step is not ("" or ".")))
        {
            steps = step == ".." ? [.. steps.SkipLast(1)] : [.. steps, step];
        }

        return string.Join('/', steps);
    }

    /// <summary>In any namespace, since those of Strict Open XML differ.</summary>
    public static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    public static IEnumerable<XElement> Named(XContainer parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    public bool Has(string part) => parts.ContainsKey(part);

    public XmlReader Open(string part) => parts.TryGetValue(part, out var entry)
        ? XmlReader.Create(entry.Open(), Settings)
        : throw new InvalidDataException($"its part {part} is missing");

    /// <summary>For a small part.</summary>
    public XDocument Load(string part)
    {
        using var xml = Open(part);
        return XDocument.Load(xml);
    }

    /// <param name="source">A part, or the empty text for the archive itself.</param>
    public PartLink[] LinksOf(string source)
    {
        var list = Resolve(source, $"_rels/{source.Split('/')[^1]}.rels");
        return !Has(list) ? [] :
        [
            .. Named(Load(list), "Relationship").Select(link => new PartLink(
                Attribute(link, "Id"), (Attribute(link, "Type") ?? "").Split('/')[^1], Resolve(source, Attribute(link, "Target") ?? ""))),
        ];
    }
}
