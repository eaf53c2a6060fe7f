using System.CommandLine;
using System.Diagnostics;
using Ulam.Client.Arguments;
using Ulam.Client.Connections;
using Ulam.Client.Reports;
using Ulam.Grains;
using Ulam.Grains.Mapping;
using Ulam.Grains.Telemetry;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>What the commands that make a job share: all but their method's options.</summary>
internal static class Submission
{
    // A model that takes longer to compile is left to the silo, rather than compiled twice.
    private static readonly TimeSpan RehearsalLimit = TimeSpan.FromSeconds(1);

    public static Flag Confidence { get; } = new("--confidence", "LEVEL", "The level of every interval (default 0.95).");

    /// <summary>The options that have no bearing on a result.</summary>
    private static Option[] Incidental =>
        [SharedFlags.Threads, CommonFlags.Detach, CommonFlags.Json, DrawsFile.Flag, .. ResultDelivery.Files, .. CommonFlags.Place];

    /// <summary>The span of the script or pipeline that runs this command.</summary>
    private static string? OuterSpan =>
        Environment.GetEnvironmentVariable("TRACEPARENT") is var text && ActivityContext.TryParse(text, null, out _) ? text : null;

    public static Command Define(Command command, Func<ParseResult, MethodRequest> readMethod)
    {
        command.Add(ModelFlags.Model);
        return command
            .With(ModelFlags.Inputs)
            .With(ModelFlags.Seed, ModelFlags.Generator, Confidence, ModelFlags.MaxSteps)
            .With(SharedFlags.Threads, CommonFlags.Detach, CommonFlags.Json)
            .With(ResultDelivery.Files)
            .With(CommonFlags.Place)
            .Does((line, interruption) => Submit(line, readMethod(line), interruption));
    }

    private static async Task<int> Submit(ParseResult line, MethodRequest method, Interruption interruption)
    {
        ResultDelivery.Check(line);
        var id = JobId.New();
        using var span = JobTrace.Start($"ulam {line.CommandResult.Command.Name}", ActivityKind.Client, id, OuterSpan);
        var connecting = Connection.Open(line, interruption.Token);
        var request = await Task.Run(() => ModelFlags.ReadRequest(line)).WaitAsync(interruption.Token);
        request = request with { Method = method, Confidence = Confidence.Value(line, Quantities.ParseConfidence) ?? request.Confidence };
        var typed = RepeatCommand.Record(line, request.ModelName, Incidental);
        request = request with { TraceParent = span?.Id ?? OuterSpan, Command = typed };
        RequestRules.Check(request);

        // Nobody would see a detached job's mistakes, so its rehearsal has no limit.
        var limit = line.GetValue(CommonFlags.Detach) ? Timeout.InfiniteTimeSpan : RehearsalLimit;
        await Rehearse(request, limit, connecting, interruption.Token);
        await using var connection = await connecting;
        return await new JobFollower(connection, id, line, interruption).Drive(job => job.Submit(request));
    }

    /// <summary>
    /// Compiles the job while the silo starts, which refuses a wrong model at once. It then computes the least units, only so that the
    /// engine's code is compiled by the time the job needs it.
    /// </summary>
    private static async Task Rehearse(JobRequest request, TimeSpan limit, Task connecting, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var token = stop.Token;
        try
        {
            var compiling = Task.Run(() => new JobCompiler().Compile(request, token), token);
            await Task.WhenAny(compiling, Task.Delay(limit, token));
            if (compiling.IsCompleted && await compiling is var method)
            {
                Task.Run(() => WarmUp(method, token), token).Ignore();
                await connecting.EndOrTimeout(RehearsalLimit, TimeProvider.System);
            }
        }
        finally
        {
            await stop.CancelAsync();
        }

        cancellation.ThrowIfCancellationRequested();
    }

    private static void WarmUp(Engine.Jobs.IMethod method, CancellationToken cancellation)
    {
        var plan = method.Start();
        using var worker = method.CreateWorker();

        // The first unit may be a survey or a pilot, which runs other code than the rest.
        for (var taken = 0; taken < 2 && plan.NextUnit(1) is { } unit; taken++)
        {
            plan.Accept(unit, worker.Compute(unit, cancellation));
        }

        plan.Summarize();
    }
}
