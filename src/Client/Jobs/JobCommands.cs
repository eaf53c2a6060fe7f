using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Connections;
using Ulam.Client.Delivery;
using Ulam.Formats.Presenters;
using Ulam.Formats.Results;
using Ulam.Grains.Options;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Jobs;

/// <summary>The commands that take a job's id.</summary>
internal static class JobCommands
{
    private static readonly Argument<string> Id = new("ID") { Description = "The job's id, as 'ulam jobs' lists it." };
    private static readonly Flag Samples = new("--samples", "N", "The job's new length, in all.");
    private static readonly Flag Draws = new("--draws", "N", "For a job of chains: each chain's draws, in all.");
    private static readonly Option[] Files = [.. ResultDelivery.Files, DrawsFile.Flag];

    public static Command Status() => Define("status", "Show a job's state and progress.", async job =>
        job.Print(await job.Call(grain => grain.GetStatus())));

    public static Command Watch() => Define("watch", "Follow a job to its end, and print its result.", job => job.Follower.Watch())
        .With(SharedFlags.Threads).With(Files);

    public static Command Result() => Define("result", "Print a job's result, or its estimate so far.", async job =>
        await job.Follower.Deliver(await job.Call(grain => grain.GetResult()), job.Interruption.Token)).With(Files);

    public static Command Cancel() => Define("cancel", "Stop a job, and keep its work.", async job =>
        job.Print(await job.Call(grain => grain.Cancel())));

    public static Command Resume() =>
        Define("resume", "Go on with a cancelled or interrupted job.", job => job.Follower.Drive(grain => grain.ResumeJob()))
            .With(SharedFlags.Threads, CommonFlags.Detach).With(Files);

    public static Command Extend() => Define("extend", "Go on to more samples, with the same bits as one run of that many.", async job =>
    {
        var (samples, draws) = (Samples.Value(job.Line, OptionTypes.Samples.Read), Draws.Value(job.Line, OptionTypes.Samples.Read));
        if (samples is null == draws is null)
        {
            throw new CommandException("extend needs the job's new length: either --samples N or, for chains, --draws N");
        }

        var result = await job.Call(grain => grain.GetResult());
        var hasChains = JobPresenters.For(result.Kind).IsCountedInDraws(result);
        return (hasChains ? draws : samples) is { } length
            ? await job.Follower.Drive(grain => grain.Extend(length))
            : throw new CommandException(
                $"job {job.Id} has {(hasChains ? "chains, so its length is --draws" : "no chains, so its length is --samples")}");
    }).With(Samples, Draws, SharedFlags.Threads, CommonFlags.Detach).With(Files);

    public static Command Delete() => Define("delete", "Stop a job, and remove all that is stored of it.", async job =>
    {
        // Deleting is repeatable, so it cannot itself tell a mistyped id from one that it has just removed.
        var existed = await job.Call(Exists);

        // A crash in the middle of a deletion can leave a job that is listed and no more.
        await job.Call(async grain =>
        {
            await grain.Delete();
            return true;
        });
        if (!existed)
        {
            throw new JobNotFoundException($"there is no job {job.Id}");
        }

        Console.WriteLine(job.AsJson ? StatusJson.Deleted(job.Id) : $"Deleted job {job.Id}.");
        return ExitCode.Done;
    });

    private static async Task<bool> Exists(IJobGrain job)
    {
        try
        {
            await job.GetStatus();
        }
        catch (JobNotFoundException)
        {
            return false;
        }
        catch (JobRefusedException)
        {
            // Its state cannot be read, which is a good reason to delete it.
        }

        return true;
    }

    private static Command Define(string name, string description, Func<NamedJob, Task<int>> action) =>
        new Command(name, description) { Id, CommonFlags.Json }.With(CommonFlags.Place).Does(async (line, interruption) =>
        {
            var id = line.GetRequiredValue(Id).Trim().ToLowerInvariant();
            if (!JobId.IsValid(id))
            {
                throw new CommandException($"'{id}' is not a job's id, which looks like k3x9-7m2q-p4ab; 'ulam jobs' lists them");
            }

            ResultDelivery.Check(line);
            await using var connection = await Connection.Open(line, interruption.Token);
            try
            {
                return await action(new NamedJob(id, connection, line, interruption));
            }
            catch (JobNotFoundException)
            {
                var place = connection is EmbeddedConnection ? "on this machine (for a cluster's, give --cluster)" : "on this cluster";
                throw new CommandException($"there is no job {id} {place}; 'ulam jobs' lists them");
            }
        });

    private sealed record NamedJob(string Id, Connection Connection, ParseResult Line, Interruption Interruption)
    {
        public bool AsJson => Line.GetValue(CommonFlags.Json);

        public JobFollower Follower => new(Connection, Id, Line, Interruption);

        public Task<T> Call<T>(Func<IJobGrain, Task<T>> call) => Connection.CallJob(Id, call, Interruption.Token);

        public int Print(JobStatus status)
        {
            Console.WriteLine(AsJson ? StatusJson.Of(status) : StatusText.Describe(status));
            return ExitCode.Done;
        }
    }
}
