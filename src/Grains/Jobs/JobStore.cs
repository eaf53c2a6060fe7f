using Orleans.Serialization;
using Orleans.Storage;
using Ulam.Grains.Storage;

namespace Ulam.Grains.Jobs;

/// <summary>One job's stored request and record. The record is written last and removed first, so it never lacks its request.</summary>
internal sealed class JobStore(IGrainStorage storage, GrainId owner, Serializer serializer)
{
    private readonly Stored<JobRecord> record = new(storage, owner, "record");
    private readonly Guid writer = Guid.NewGuid();

    /// <summary>As last read or written.</summary>
    public JobRecord? Record => record.Value;

    // Made anew for each use, so that an idle job's grain holds no large request.
    private Stored<JobRequest> Request => new(storage, owner, "request");

    public Task<JobRecord?> Read() => record.Read();

    /// <summary>False when someone else wrote first; <see cref="Record"/> is then theirs.</summary>
    public async Task<bool> TryWrite(JobRecord next)
    {
        next = next with { Writer = writer };
        return await record.TryWrite(next) || (Record?.Writer == writer && await record.TryWrite(next));
    }

    public async Task<JobRequest> ReadRequest() =>
        await Request.Read() ?? throw new JobRefusedException("the job's model is missing from the store");

    public async Task WriteRequest(JobRequest request)
    {
        // The first try fails on what a crashed submission left behind.
        var stored = Request;
        _ = await stored.TryWrite(request) || await stored.TryWrite(request);
    }

    public async Task<bool> HoldsRequest(JobRequest request)
    {
        var held = await ReadRequest();
        return held with { Inputs = request.Inputs } == request
            && held.Inputs.Count == request.Inputs.Count
            && held.Inputs.All(input => request.Inputs.TryGetValue(input.Key, out var value)
                && serializer.SerializeToArray(value).AsSpan().SequenceEqual(serializer.SerializeToArray(input.Value)));
    }

    public async Task Clear()
    {
        await record.Clear();
        await Request.Clear();
    }
}
