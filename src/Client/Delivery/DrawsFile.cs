using System.CommandLine;
using System.Globalization;
using System.Text;
using Ulam.Client.Connections;
using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Formats.Text;
using Ulam.Grains.Kinds;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Delivery;

/// <summary>
/// Writes a row for each sample of a run, or each stored draw in the layout of R's posterior package, with NA where an output has none.
/// </summary>
internal static class DrawsFile
{
    private static readonly TimeSpan NoticeableWait = TimeSpan.FromSeconds(2);

    public static Flag Flag { get; } =
        new("--save-draws", "FILE.csv", "Also write the outputs of each sample, or of each draw of the chains.");

    /// <summary>Refuses the flag for a job whose draws cannot be saved.</summary>
    public static void Check(ParseResult line, MethodRequest method)
    {
        if (Flag.Text(line) is not null && method.Kind().WhyNoDraws(method) is { } obstacle)
        {
            throw new CommandException($"{Flag.Name} {obstacle}");
        }
    }

    public static async Task Save(JobResult result, ParseResult line, Connection connection, CancellationToken cancellation)
    {
        if (result.Failure is not null || Flag.Text(line) is not { } path)
        {
            return;
        }

        if (JobKinds.Named(result.Kind).Draws == DrawSource.Recomputed)
        {
            if (result.Elapsed > NoticeableWait)
            {
                Messages.Write($"Computing the samples again, for {path}.");
            }

            var request = (await connection.CallJob(result.Id, job => job.GetDetails(), cancellation)).Request;
            Check(line, request.Method);
            SaveSamples(request, result.Samples, path, cancellation);
            return;
        }

        if (!JobPresenters.For(result.Kind).IsCountedInDraws(result))
        {
            throw new CommandException($"job {result.Id} is no run and has no chains, so {Flag.Name} has nothing to write");
        }

        var text = new StringBuilder(Csv.Line([".chain", ".iteration", ".draw", .. result.Outputs.Select(output => output.Name)]));
        var (rows, step) = (0L, 1L);
        for (var number = 0; await connection.CallJob(result.Id, job => job.GetDraws(number), cancellation) is { } page; number++)
        {
            rows = Append(text, page, result.Outputs.Count, rows);
            step = page.Step;
        }

        OutputFile.Write(Flag.Name, path, text.ToString());
        if (step > 1)
        {
            Messages.Write($"{path} holds one draw in {step}, since no more are stored.");
        }
    }

    private static void SaveSamples(JobRequest request, long samples, string path, CancellationToken cancellation)
    {
        var (text, rows) = SampleRows.Of(request, samples, cancellation);
        OutputFile.Write(Flag.Name, path, text);
        if (rows < samples)
        {
            Messages.Write($"{path} holds the first {rows:N0} samples, since no more fit in its limit.");
        }
    }

    private static long Append(StringBuilder text, StoredDraws page, int outputs, long rows)
    {
        for (var row = 0; row * page.Width < page.Values.Length; row++)
        {
            rows++;
            text.Append(CultureInfo.InvariantCulture, $"{page.Chain + 1},{(page.First / page.Step) + row + 1},{rows}");
            foreach (var value in page.Values.Slice(row * page.Width, outputs))
            {
                text.AppendDraw(value);
            }

            text.Append('\n');
        }

        return rows;
    }
}
