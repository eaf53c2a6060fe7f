using System.CommandLine;
using System.Diagnostics;
using Ulam.Client.Arguments;
using Ulam.Client.Connections;
using Ulam.Client.Delivery;
using Ulam.Grains;
using Ulam.Grains.Kinds;
using Ulam.Grains.Options;
using Ulam.Grains.Requests;
using Ulam.Grains.Telemetry;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Jobs;

/// <summary>The command of each kind of job.</summary>
internal static class Submission
{
    // A model that takes longer to compile is left to the silo, rather than compiled twice.
    private static readonly TimeSpan PrecompileLimit = TimeSpan.FromSeconds(1);

    /// <summary>The options that have no bearing on a result.</summary>
    private static Option[] Incidental =>
        [SharedFlags.Threads, CommonFlags.Detach, CommonFlags.Json, DrawsFile.Flag, .. ResultDelivery.Files, .. CommonFlags.Place];

    /// <summary>The span of the script or pipeline that runs this command.</summary>
    private static string? OuterSpan =>
        Environment.GetEnvironmentVariable("TRACEPARENT") is var text && ActivityContext.TryParse(text, null, out _) ? text : null;

    public static Command Define(JobKind kind) => new Command(kind.Name, kind.Purpose) { ModelFlags.Model }
        .With(kind.Options.Select(OptionFlags.Of))
        .With(kind.Draws == DrawSource.None ? [] : [DrawsFile.Flag])
        .With(ModelFlags.Inputs)
        .With(CommonOptions.All.Select(OptionFlags.Of))
        .With(SharedFlags.Threads, CommonFlags.Detach, CommonFlags.Json)
        .With(ResultDelivery.Files)
        .With(CommonFlags.Place)
        .Does((line, interruption) => Submit(line, ReadMethod(line), interruption));

    public static MethodRequest ReadMethod(ParseResult line) => JobKinds.Named(line.CommandResult.Command.Name).Read(new OptionFlags(line));

    private static async Task<int> Submit(ParseResult line, MethodRequest method, Interruption interruption)
    {
        DrawsFile.Check(line, method);
        ResultDelivery.Check(line);
        var id = JobId.New();
        using var span = JobTrace.Start($"ulam {line.CommandResult.Command.Name}", ActivityKind.Client, id, OuterSpan);
        var connecting = Connection.Open(line, interruption.Token);
        var request = await Task.Run(() => ModelFlags.ReadRequest(line)).WaitAsync(interruption.Token);
        request = request with { Method = method, TraceParent = span?.Id ?? OuterSpan, Command = TypedCommand.Of(line, Incidental) };
        RequestRules.Check(request);

        // Nobody would see a detached job's mistakes, so it is compiled here however long that takes.
        var limit = line.GetValue(CommonFlags.Detach) ? Timeout.InfiniteTimeSpan : PrecompileLimit;
        await Precompile(request, limit, connecting, interruption.Token);
        await using var connection = await connecting;
        return await new JobFollower(connection, id, line, interruption).Drive(job => job.Submit(request));
    }

    /// <summary>
    /// Compiles the job while the silo starts, which refuses a wrong model at once. It then computes the least units, only so that the
    /// engine's code is compiled by the time the job needs it.
    /// </summary>
    private static async Task Precompile(JobRequest request, TimeSpan limit, Task connecting, CancellationToken cancellation)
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
                await connecting.EndOrTimeout(PrecompileLimit, TimeProvider.System);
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
