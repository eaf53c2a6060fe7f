using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Formats.Tables;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Terminal;

internal static class ResultPrinter
{
    private const int MaxWarningsOfOneKind = 5;

    /// <returns>The exit status that the result calls for.</returns>
    public static int Print(JobResult result, bool asJson)
    {
        // A mistake prints no JSON, whether the command or the silo found it.
        if (asJson && result.Failure is not { IsMistake: true })
        {
            Console.WriteLine(ResultJson.Of(result));
        }

        if (result.Failure is { } failure)
        {
            Messages.Write(failure.Message);
            return failure.IsMistake ? ExitCode.BadUsage : ExitCode.Failed;
        }

        if (!asJson)
        {
            var histograms = Console.IsOutputRedirected ? null : JobPresenters.For(result.Kind).Histograms(result);
            TerminalTable.Print([.. ResultText.Tables(result), .. histograms is null ? [] : new[] { new ResultTable(histograms) }]);
            if (JobPresenters.For(result.Kind).Remark(result) is { } remark)
            {
                Messages.Write(remark);
            }

            Console.WriteLine(ResultText.Footer(result));
            PrintWarnings(result is { State: JobState.Cancelled, Samples: 0 } ? [] : result.Warnings);
        }

        return ExitCode.Done;
    }

    public static void PrintWarnings(IEnumerable<ResultWarning> warnings)
    {
        foreach (var (code, messages) in WarningText.ByCode(warnings))
        {
            foreach (var message in messages.Take(MaxWarningsOfOneKind))
            {
                Messages.Write($"warning ({code}): {message}");
            }

            if (messages.Length - MaxWarningsOfOneKind is > 0 and var more)
            {
                Messages.Write($"warning ({code}): and {more:N0} more, which --json lists");
            }
        }
    }
}
