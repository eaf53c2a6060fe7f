using System.CommandLine;
using Ulam.Client.Connections;
using Ulam.Formats.Reports;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Delivery;

internal static class ReportFile
{
    public static Flag Flag { get; } = new("--report", "FILE.html", "Also write the result as one page, with its model and plots.");

    public static Task Save(JobResult result, ParseResult line, Connection connection, CancellationToken cancellation) =>
        result.Failure is null && Flag.Text(line) is { } path ? Save(result, path, connection, cancellation) : Task.CompletedTask;

    private static async Task Save(JobResult result, string path, Connection connection, CancellationToken cancellation)
    {
        // A running job has gone on since, and the page must show what was printed.
        var details = await connection.CallJob(result.Id, job => job.GetDetails(), cancellation) with { Result = result };
        var page = await Report.Of(details, number => connection.CallJob(result.Id, job => job.GetDraws(number), cancellation));
        OutputFile.Write(Flag.Name, path, page);
    }
}
