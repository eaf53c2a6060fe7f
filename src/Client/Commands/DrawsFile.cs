using System.CommandLine;
using System.Globalization;
using System.Text;
using Ulam.Client.Files;
using Ulam.Client.Output;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>
/// Writes a job's stored draws in the layout of R's posterior package: a row for each draw, and NA where an output has none.
/// </summary>
internal static class DrawsFile
{
    public static Flag Flag { get; } =
        new("--save-draws", "FILE.csv", "Also write the chains' draws, for R's posterior or 'ulam diagnose'.");

    public static async Task Save(JobResult result, ParseResult line, Func<int, Task<StoredDraws?>> fetch)
    {
        if (result.Failure is not null || Flag.Text(line) is not { } path)
        {
            return;
        }

        if (result.Posterior is not { Chains: > 0 } posterior)
        {
            throw new CommandException($"job {result.Id} has no chains, so {Flag.Name} has nothing to write");
        }

        var text = new StringBuilder(ResultCsv.Line([".chain", ".iteration", ".draw", .. result.Outputs.Select(output => output.Name)]));
        var rows = 0L;
        for (var number = 0; await fetch(number) is { } page; number++)
        {
            rows = Append(text, page, result.Outputs.Count, rows);
        }

        OutputFile.Write(Flag.Name, path, text.ToString());
        if (posterior.StoredStep > 1)
        {
            Messages.Write($"{path} holds one draw in {posterior.StoredStep}, since no more are stored.");
        }
    }

    private static long Append(StringBuilder text, StoredDraws page, int outputs, long rows)
    {
        for (var row = 0; row * page.Width < page.Values.Length; row++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{page.Chain + 1},{(page.First / page.Step) + row + 1},{++rows}");
            foreach (var value in page.Values.Slice(row * page.Width, outputs))
            {
                _ = double.IsNaN(value) ? text.Append(",NA") : text.Append(CultureInfo.InvariantCulture, $",{value}");
            }

            text.Append('\n');
        }

        return rows;
    }
}
