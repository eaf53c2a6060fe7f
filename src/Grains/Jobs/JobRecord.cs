using Ulam.Grains.Catalogue;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Grains.Requests;
using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Jobs;

/// <summary>All that changes in a job's life. The request, which can be large, is stored once beside it.</summary>
[GenerateSerializer, Immutable, Alias("ulam.job-record")]
internal sealed record JobRecord
{
    /// <summary>The result as of <see cref="Checkpoint"/>, so that it can be read without compiling the job.</summary>
    [Id(0)]
    public required JobResult Result { get; init; }

    /// <summary>Takes the place of the request's, once the job has been extended.</summary>
    [Id(1)]
    public required MethodRequest Method { get; init; }

    /// <summary>New whenever <see cref="Method"/> is.</summary>
    [Id(2)]
    public Guid Revision { get; init; }

    [Id(3)]
    public int Numerics { get; init; }

    [Id(4)]
    public byte[]? Checkpoint { get; init; }

    [Id(5)]
    public double Fraction { get; init; }

    [Id(6)]
    public required string ModelName { get; init; }

    [Id(7)]
    public DateTimeOffset Submitted { get; init; }

    [Id(8)]
    public long RequestBytes { get; init; }

    /// <summary>The activation that wrote it, which may not have heard that its write succeeded.</summary>
    [Id(9)]
    public Guid Writer { get; init; }

    /// <summary>Those that go with <see cref="Checkpoint"/>.</summary>
    [Id(21)]
    public JobPage[]? Pages { get; init; }

    /// <summary>The estimates at some of the checkpoints.</summary>
    [Id(60)]
    public HistoryPoint[]? History { get; init; }

    [Id(61)]
    public bool IsExtended { get; init; }

    public JobState State => Result.State;

    public static JobRecord New(string id, JobRequest request, int numerics, DateTimeOffset now) => new()
    {
        Result = new JobResult
        {
            Id = id,
            Kind = request.Method.Kind().Name,
            Seed = request.Seed,
            Generator = request.Generator,
            Confidence = request.Confidence,
            Labels = request.Labels,
            GroupedBy = GroupedVariables.Of(request),
        },
        Method = request.Method,
        Revision = Guid.NewGuid(),
        Numerics = numerics,
        ModelName = request.ModelName,
        Submitted = now,
        RequestBytes = RequestRules.SizeOf(request),
    };

    public JobRecord In(JobState state, string? stop = null) =>
        this with
        {
            Result = Result with { State = state, Stop = stop, Failure = null },
            Fraction = state == JobState.Completed ? 1 : Fraction,
        };

    /// <summary>Unlike a fault in the model, a failure of the engine may pass, so the work is kept for a resumption.</summary>
    public JobRecord Crashed(string cause)
    {
        Phrase resume = $"The work up to its last checkpoint is kept: {Phrase.Command("resume")} {Result.Id}";
        var failure = FaultMapping.EngineFailure(
            $"the engine failed, by a bug or for lack of memory: {cause}", Checkpoint is null ? null : resume);
        return this with { Result = Result with { State = JobState.Failed, Failure = failure } };
    }

    /// <summary>The result keeps what it says of the job, and none of the job's figures.</summary>
    public JobRecord Failed(Diagnostic fault, bool isMistake = false) => this with
    {
        Result = new JobResult
        {
            Id = Result.Id,
            Kind = Result.Kind,
            Seed = Result.Seed,
            Generator = Result.Generator,
            Confidence = Result.Confidence,
            Labels = Result.Labels,
            GroupedBy = Result.GroupedBy,
            RequestedSamples = Result.RequestedSamples,
            Elapsed = Result.Elapsed,
            State = JobState.Failed,
            Failure = fault.ToFailure(isMistake),
        },
        Checkpoint = null,
        Pages = null,
        Fraction = 0,
    };

    public JobStatus ToStatus() => new()
    {
        Id = Result.Id,
        Kind = Result.Kind,
        ModelName = ModelName,
        Submitted = Submitted,
        State = State,
        Samples = Result.Samples,
        Fraction = Fraction,
        Elapsed = Result.Elapsed,
        Estimate = State == JobState.Running && Result.Outputs is [var first, ..] ? first : null,
        Failure = Result.Failure,
    };

    public CatalogueEntry ToEntry(bool isCollected = false)
    {
        const int BytesPerOutput = 128;
        var bytes = RequestBytes + (Checkpoint?.Length ?? 0)
            + (BytesPerOutput * (Result.Outputs.Count + Result.Sweep.Sum(point => 2L * point.Outputs.Count)));
        bytes += Pages?.Sum(page => (long)page.Bytes) ?? 0;
        return new CatalogueEntry(ToStatus() with { Estimate = null, Failure = null }, bytes, isCollected);
    }
}
