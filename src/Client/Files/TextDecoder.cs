using System.Text;
using System.Text.Unicode;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Files;

/// <summary>Decodes a text file however an editor saved it, and gives it line feeds for line ends.</summary>
internal static class TextDecoder
{
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true);

    // UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        Utf16,
        Utf16BigEndian,
    ];

    public static string Decode(byte[] bytes, string path, Action<string> warn)
    {
        var encoding = Array.Find(Marked, marked => bytes.AsSpan().StartsWith(marked.Preamble)) ?? Unmarked(bytes);
        string text;
        try
        {
            text = (encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            throw new CommandException($"'{path}' is not valid {encoding!.WebName} text near byte {error.Index + 1}; save it as UTF-8");
        }

        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new CommandException($"'{path}' is not a text file");
        }

        if (encoding is null)
        {
            warn($"warning: {path}:{FirstLineThatIsNotUtf8(bytes)}: this is not UTF-8, so the file is read as Windows-1252");
        }

        return text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    // Text has no zero byte unless it is UTF-16, where each ASCII character has one: first if big-endian, second if not.
    private static Encoding? Unmarked(byte[] bytes)
    {
        var zeros = new int[2];
        for (var i = 0; i < bytes.Length; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        return zeros.Max() > bytes.Length / 8 && zeros.Max() > 4 * zeros.Min() ? (zeros[0] > zeros[1] ? Utf16BigEndian : Utf16)
            : Utf8.IsValid(bytes) ? Encoding.UTF8
            : null;
    }

    private static int FirstLineThatIsNotUtf8(byte[] bytes)
    {
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        return bytes.AsSpan(0, valid).Count((byte)'\n') + 1;
    }
}
