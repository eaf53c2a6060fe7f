using System.Text;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Client.Tests;

public sealed class ModelFileTests
{
    private const string Text = "# Größe\ninput σ = 1\noutput σ\n";

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void Every_unicode_encoding_gives_the_same_text(string name, bool isMarked, string lineEnd)
    {
        var bytes = Encoding.GetEncoding(name).GetBytes((isMarked ? "\uFEFF" : "") + Text.ReplaceLineEndings(lineEnd));

        Assert.Equal(Text, TextDecoder.Decode(bytes, "m.ulam", Unexpected));
    }

    [Fact]
    public void Other_bytes_are_read_as_Windows_1252_with_a_warning()
    {
        var warnings = new List<Phrase>();

        Assert.Equal("x = 1\n# 5 €", TextDecoder.Decode([.. "x = 1\n# 5 "u8, 0x80], "m.ulam", warnings.Add));
        Assert.Contains("m.ulam:2", Assert.Single(warnings).ToString());
    }

    [Theory]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 0, 0, 0, 0 }, "not a text file")]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x41 }, "not valid utf-16")]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF, 0xFF }, "not valid utf-8")]
    public void What_is_not_text_is_refused(byte[] bytes, string message) =>
        Assert.Contains(message, Assert.Throws<FileException>(() => TextDecoder.Decode(bytes, "m.ulam", Unexpected)).Message);

    [Fact]
    public void The_limit_counts_characters()
    {
        using var folder = new TempFolder();

        Assert.Equal(1_000_000, ModelFile.Read(folder.Write("longest.ulam", new string('€', 1_000_000)), Unexpected).Length);
        Assert.Throws<FileException>(() => ModelFile.Read(folder.Write("long.ulam", new string('#', 1_000_001)), Unexpected));
        Assert.Throws<FileException>(() => ModelFile.Read(folder.Write("huge.ulam", new string('#', 5_000_000)), Unexpected));
    }

    private static void Unexpected(Phrase warning) => Assert.Fail($"{warning}");
}
