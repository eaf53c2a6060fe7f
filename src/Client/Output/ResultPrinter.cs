using Ulam.Client.Arguments;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Output;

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
            if (result.Optimum is { Best.Count: > 0 } optimum)
            {
                OptimumOutput.Print(optimum);
            }

            if (result is { Samples: > 0, Posterior: not null })
            {
                PosteriorOutput.Print(result);
            }
            else if (result is { Samples: > 0, Outputs: [{ Bootstrap: not null }, ..] })
            {
                BootstrapOutput.Print(result);
            }
            else if (result is { Samples: > 0, Optimum: null } or { Optimum: not null, Outputs.Count: > 0 })
            {
                SimulationTables.Print(result);
            }

            Console.WriteLine(Footer(result));
            PrintWarnings(result is { State: JobState.Cancelled, Samples: 0 } ? [] : result.Warnings);
        }

        return ExitCode.Done;
    }

    /// <summary>The tables that <see cref="Print"/> shows.</summary>
    public static IEnumerable<(string? Caption, TextTable Table)> Tables(JobResult result) => result switch
    {
        { Samples: 0 } or { Failure: not null } => [],
        { Posterior: { } posterior } =>
            [($"{posterior.Sampler}: {PosteriorOutput.Describe(posterior)}", PosteriorOutput.Tabulate(result, withTests: false))],
        { Outputs: [{ Bootstrap: not null }, ..] } when BootstrapOutput.Tabulate(result) is var (estimates, intervals) =>
            [(null, estimates), ("Other kinds of interval", intervals)],
        { Optimum.Best.Count: 0 } => [],
        { Optimum: { } optimum } => [OptimumOutput.Tabulate(optimum), .. result.Outputs.Count > 0 ? SimulationTables.Of(result) : []],
        _ => SimulationTables.Of(result),
    };

    public static string Footer(JobResult result)
    {
        var ending = (result.State, result.Stop) switch
        {
            (JobState.Completed, "samples") => "",
            (JobState.Completed, "precision") => ", stopped at the precision",
            (JobState.Completed, "ess") => ", stopped at the effective sample size",
            (JobState.Completed, "storage") => ", stopped with as many accepted as a job can store",
            (JobState.Completed, var stop) => $", stopped by {stop}",
            (JobState.Running, _) => " so far, still running",
            _ => $", {StatusText.Name(result.State)}",
        };
        var samples = result.Samples == 1 ? "1 sample" : $"{result.Samples:N0} samples";
        samples += result.RequestedSamples is { } requested ? $" ({requested:N0}, rounded to suit the design)" : "";
        var generator = result.Generator == RandomGenerator.Philox ? "" : $" of {result.Generator.Name()}";
        return $"{samples} in {Digits.Duration(result.Elapsed)}{ending}; seed {result.Seed}{generator}, job {result.Id}";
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
