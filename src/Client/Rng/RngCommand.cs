using System.Buffers.Binary;
using System.CommandLine;
using System.Globalization;
using System.Text.Unicode;
using Ulam.Client.Arguments;
using Ulam.Client.Terminal;
using Ulam.Formats.Text;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Rng;

internal static class RngCommand
{
    private const int LongestLine = 32;

    private static readonly Flag DumpCount = new("--count", "N", "How many numbers (default 10; raw output goes on until it is closed).");
    private static readonly Flag Format = new("--format", "FORM", "text (uniforms; default), words (their top 32 bits) or raw (as bytes).");
    private static readonly Flag TestCount = new("--count", "N", "How many numbers each test sees (default 1e6).");

    public static Command Define() => new("rng", "Print or test a generator's numbers.")
    {
        new Command("dump", "Print a generator's output.").With(RngFlags.All).With(DumpCount, Format)
            .Does((line, interruption) => Task.Run(() => Dump(line)).WaitAsync(interruption.Token)),
        new Command("test", "Run the classical tests on a generator.").With(RngFlags.All).With(TestCount, CommonFlags.Json)
            .Does((line, interruption) => Task.Run(() => Test(line)).WaitAsync(interruption.Token)),
    };

    private static int Dump(ParseResult line)
    {
        var format = Format.Reference(
            line, text => text is "text" or "words" or "raw" ? text : throw new FormatException("text, words or raw"));
        var (isRaw, asWords) = (format == "raw", format == "words");
        var left = DumpCount.Count(line, 1, 1_000_000_000_000_000) ?? (isRaw ? long.MaxValue : 10);
        using var sequence = RngFlags.Open(line, 1).Single();
        if (isRaw && !Console.IsOutputRedirected)
        {
            throw new CommandException("--format raw writes bytes, which a terminal cannot show; send them to a file or a pipe");
        }

        using var output = new ClosableOutput();
        var buffer = new byte[1 << 16];
        int length;
        do
        {
            for (length = 0; left > 0 && length + LongestLine <= buffer.Length; left--)
            {
                var (uniform, rest) = (sequence.Next(), length..);
                var word = (uint)(uniform * (1L << 32));
                var written = sizeof(uint);
                if (isRaw)
                {
                    BinaryPrimitives.WriteUInt32LittleEndian(buffer.AsSpan(rest), word);
                }
                else
                {
                    Utf8.TryWrite(buffer.AsSpan(rest), CultureInfo.InvariantCulture, $"{(asWords ? word : uniform)}\n", out written);
                }

                length += written;
            }
        }
        while (output.TryWrite(buffer.AsSpan(0, length)) && left > 0);

        return ExitCode.Done;
    }

    private static int Test(ParseResult line)
    {
        var numbers = new double[TestCount.Count(line, Battery.MinCount, Battery.MaxCount) ?? 1_000_000];
        List<(string Order, Verdict Verdict)> rows = [];
        foreach (var sequence in RngFlags.Open(line, 1, 16, Interleaving.All))
        {
            using (sequence)
            {
                for (var i = 0; i < numbers.Length; i++)
                {
                    numbers[i] = sequence.Next();
                }
            }

            rows.AddRange(Battery.Tests.Select(test => (sequence.Order, test(numbers))));
        }

        var failures = rows.Count(row => row.Verdict.Fails);
        if (line.GetValue(CommonFlags.Json))
        {
            var tests = rows.Select(Member[] (row) =>
            [
                new("order", row.Order),
                new("test", row.Verdict.Test),
                new("statistic", row.Verdict.Statistic),
                new("p", row.Verdict.P),
                new("verdict", row.Verdict.Word),
            ]);
            Console.WriteLine(Json.Document(
            [
                new("generator", RngFlags.Name(line)),
                new("seed", RngFlags.Seed(line)),
                new("count", numbers.Length),
                new("passed", failures == 0),
                new("tests", tests),
            ]));
        }
        else
        {
            new TextTable(
                [new("order"), new("test"), Column.Figures("statistic"), Column.Figures("p"), new("verdict")],
                rows.Select(row => Cells(row.Order, row.Verdict))).Print();
            var outcome = failures == 0 ? "passes all" : $"fails {failures} of";
            Console.WriteLine(
                $"{RngFlags.Name(line)} {outcome} {rows.Count} tests on {numbers.Length:N0} numbers; seed {RngFlags.Seed(line)}");
        }

        return failures == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static string[] Cells(string order, Verdict verdict) =>
        [order, verdict.Test, $"{verdict.Statistic:G6}", $"{verdict.P:F6}", verdict.Word];
}
