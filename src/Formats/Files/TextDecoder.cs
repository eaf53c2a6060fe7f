using System.Text;
using System.Text.Unicode;
using Ulam.Language.Diagnostics;

namespace Ulam.Formats.Files;

/// <summary>Decodes a text file however an editor saved it, and gives it line feeds for line ends.</summary>
internal static class TextDecoder
{
    private const int Japanese = 932;
    private const int StartBytes = 1 << 16;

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

    // Windows' code pages, Western first, then those of Excel's CSV for MS-DOS and Macintosh.
    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950, 850, 10000];

    /// <summary>A file that is not Unicode is read as Windows-1252.</summary>
    public static string Decode(byte[] bytes, string path, Action<Phrase> warn) =>
        Decode(bytes, path, warn, () => Candidates(bytes).First());

    /// <summary>A file that is not Unicode is read in the code page in which its start holds most of the expected words.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="path">For messages.</param>
    /// <param name="warn">Is told of a guess.</param>
    /// <param name="expected">Words that are not ASCII.</param>
    /// <param name="isBroken">Rules out a code page. In those of East Asia, a character's second byte may be a backslash.</param>
    public static string DecodeData(byte[] bytes, string path, Action<Phrase> warn, string[] expected, Func<string, bool> isBroken) =>
        Decode(bytes, path, warn, () =>
        {
            var pages = Candidates(bytes).OrderByDescending(page =>
            {
                var start = page.GetString(bytes, 0, Math.Min(bytes.Length, StartBytes));
                return (expected.Count(word => start.Contains(word, StringComparison.OrdinalIgnoreCase)), Likelihood(page, bytes));
            }).ToArray();
            return pages.Where((page, rank) => rank == 0 || !page.IsSingleByte).FirstOrDefault(page => !isBroken(page.GetString(bytes)))
                ?? pages[0];
        });

    private static string Decode(byte[] bytes, string path, Action<Phrase> warn, Func<Encoding> choose)
    {
        var encoding = Array.Find(Marked, marked => bytes.AsSpan().StartsWith(marked.Preamble)) ?? Unmarked(bytes);
        var guess = encoding is null ? choose() : null;
        string text;
        try
        {
            text = (encoding ?? guess!).GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            throw new FileException($"'{path}' is not valid {encoding!.WebName} text near byte {error.Index + 1}; save it as UTF-8");
        }

        if (text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var zero)
        {
            throw new FileException($"'{path}' is not a text file: line {text.AsSpan(0, zero).Count('\n') + 1} has a zero byte");
        }

        if (guess is not null)
        {
            var remedy = guess is UTF8Encoding
                ? "unlike the rest, so its stray bytes are read as \uFFFD"
                : $"so the file is read as {guess.WebName.Replace("windows", "Windows", StringComparison.Ordinal)}";
            warn($"warning: {path}:{FirstLineThatIsNotUtf8(bytes)}: this is not UTF-8, {remedy}");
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

        if (zeros.Max() > bytes.Length / 8 && zeros.Max() > 4 * zeros.Min())
        {
            return zeros[0] > zeros[1] ? Utf16BigEndian : Utf16;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }

    private static IEnumerable<Encoding> Candidates(byte[] bytes)
    {
        var pages = CodePages.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!);
        return IsMostlyUtf8(bytes) ? pages.Prepend(Encoding.UTF8) : pages;
    }

    // Kana, the common kanji and full-width digits start with a byte from 0x81 to 0x9F. Western text has those only as punctuation,
    // so it has no two such characters in a row, and no 0x82, a low quotation mark, before a byte of a digit.
    private static int Likelihood(Encoding page, byte[] bytes)
    {
        if (page.CodePage != Japanese)
        {
            return page is UTF8Encoding ? 2 : 0;
        }

        var hasSign = false;
        for (var i = 0; i < Math.Min(bytes.Length - 2, StartBytes); i++)
        {
            if (bytes[i] is (>= 0x81 and <= 0x9F) or >= 0xE0)
            {
                if (bytes[i + 1] is < 0x40 or 0x7F or > 0xFC)
                {
                    return 0;
                }

                var isDigit = bytes[i] == 0x82 && bytes[i + 1] is >= 0x4F and <= 0x58;
                hasSign |= isDigit || (bytes[i] <= 0x9F && bytes[i + 2] is >= 0x81 and <= 0x9F);
                i++;
            }
        }

        return hasSign ? 1 : 0;
    }

    // Text in a code page seldom forms a UTF-8 sequence by chance.
    private static bool IsMostlyUtf8(byte[] bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var invalid = text.Count(character => character == '\uFFFD');
        return text.Count(character => !char.IsAscii(character)) - invalid >= invalid;
    }

    private static int FirstLineThatIsNotUtf8(byte[] bytes)
    {
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        return bytes.AsSpan(0, valid).Count((byte)'\n') + 1;
    }
}
