using System.CommandLine;
using System.Globalization;
using System.Text;
using Ulam.Client.Connections;
using Ulam.Client.Files;
using Ulam.Client.Output;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>
/// Writes a row for each sample of a run, or each stored draw in the layout of R's posterior package, with NA where an output has none.
/// </summary>
internal static class DrawsFile
{
    private static readonly TimeSpan NoticeableWait = TimeSpan.FromSeconds(2);

    public static Flag Flag { get; } =
        new("--save-draws", "FILE.csv", "Also write the outputs of each sample, or of each draw of the chains.");

    public static async Task Save(JobResult result, ParseResult line, Connection connection, CancellationToken cancellation)
    {
        if (result.Failure is not null || Flag.Text(line) is not { } path)
        {
            return;
        }

        if (result.Kind == "run")
        {
            if (result.Elapsed > NoticeableWait)
            {
                Messages.Write($"Computing the samples again, for {path}.");
            }

            var request = (await connection.CallJob(result.Id, job => job.GetDetails(), cancellation)).Request;
            SaveSamples(request, result.Samples, path, cancellation);
            return;
        }

        if (result.Posterior is not { Chains: > 0 } posterior)
        {
            throw new CommandException($"job {result.Id} is no run and has no chains, so {Flag.Name} has nothing to write");
        }

        var text = new StringBuilder(ResultCsv.Line([".chain", ".iteration", ".draw", .. result.Outputs.Select(output => output.Name)]));
        var rows = 0L;
        for (var number = 0; await connection.CallJob(result.Id, job => job.GetDraws(number), cancellation) is { } page; number++)
        {
            rows = Append(text, page, result.Outputs.Count, rows);
        }

        OutputFile.Write(Flag.Name, path, text.ToString());
        if (posterior.StoredStep > 1)
        {
            Messages.Write($"{path} holds one draw in {posterior.StoredStep}, since no more are stored.");
        }
    }

    public static void AppendCell(StringBuilder text, double value) =>
        _ = double.IsNaN(value) ? text.Append(",NA") : text.Append(CultureInfo.InvariantCulture, $",{value}");

    private static void SaveSamples(JobRequest request, long samples, string path, CancellationToken cancellation)
    {
        SampleRows.Check((SimulationRequest)request.Method);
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
            text.Append(CultureInfo.InvariantCulture, $"{page.Chain + 1},{(page.First / page.Step) + row + 1},{++rows}");
            foreach (var value in page.Values.Slice(row * page.Width, outputs))
            {
                AppendCell(text, value);
            }

            text.Append('\n');
        }

        return rows;
    }
}
