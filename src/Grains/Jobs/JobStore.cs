using Orleans.Serialization;
using Orleans.Storage;
using Ulam.Grains.Storage;

namespace Ulam.Grains.Jobs;

/// <summary>
/// One job's stored request, pages and record. The record is written last and removed first, so it never lacks the others.
/// </summary>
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
        var before = SeparatePages(Record);
        foreach (var page in next.Pages?.Where(page => page is { IsFull: true, Draws: not null } && !before.Contains(page.Name)) ?? [])
        {
            await Overwrite(Page(page.Name), page.Draws!);
        }

        next = next with { Writer = writer, Pages = next.Pages?.Select(page => page.IsFull ? page with { Draws = null } : page).ToArray() };
        var isWritten = await record.TryWrite(next) || (Record?.Writer == writer && await record.TryWrite(next));
        await ClearPages(isWritten ? before.Except(SeparatePages(next)) : []);
        return isWritten;
    }

    /// <summary>The names of the pages that are stored by themselves.</summary>
    public static HashSet<string> SeparatePages(JobRecord? job) =>
        [.. job?.Pages?.Where(page => page.IsFull).Select(page => page.Name) ?? []];

    public async Task<StoredDraws> ReadPage(JobPage page) =>
        page.Draws ?? await Page(page.Name).Read() ?? throw new JobRefusedException("some of the job's draws are missing from the store");

    public async Task<JobRequest> ReadRequest() =>
        await Request.Read() ?? throw new JobRefusedException("the job's model is missing from the store");

    public Task WriteRequest(JobRequest request) => Overwrite(Request, request);

    public async Task<bool> HoldsRequest(JobRequest request)
    {
        var held = await ReadRequest();
        var alike = held with { Inputs = request.Inputs, Method = request.Method, Files = request.Files, Labels = request.Labels };
        return alike with { TraceParent = request.TraceParent, Command = request.Command } == request
            && (held.Files?.ToHashSet() ?? []).SetEquals(request.Files?.AsEnumerable() ?? [])
            && EachLabel(held).SetEquals(EachLabel(request))
            && serializer.SerializeToArray(held.Method).AsSpan().SequenceEqual(serializer.SerializeToArray(request.Method))
            && held.Inputs.Count == request.Inputs.Count
            && held.Inputs.All(input => request.Inputs.TryGetValue(input.Key, out var value)
                && serializer.SerializeToArray(value).AsSpan().SequenceEqual(serializer.SerializeToArray(input.Value)));
    }

    public async Task Clear()
    {
        try
        {
            await record.Read();
        }
        catch (JobRefusedException)
        {
            // A record that cannot be read is removed all the same.
        }

        var pages = SeparatePages(Record);
        await record.Clear();
        await Request.Clear();
        await ClearPages(pages);
    }

    private static HashSet<(string Input, int Index, string Label)> EachLabel(JobRequest request) =>
        [.. request.Labels?.SelectMany(input => input.Value.Select((label, index) => (input.Key, index, label))) ?? []];

    /// <summary>The first try fails on what a crash left behind.</summary>
    private static async Task Overwrite<T>(Stored<T> stored, T value) where T : class =>
        _ = await stored.TryWrite(value) || await stored.TryWrite(value);

    private Stored<StoredDraws> Page(string name) => new(storage, owner, $"page-{name}");

    private async Task ClearPages(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            await Page(name).Clear();
        }
    }
}
