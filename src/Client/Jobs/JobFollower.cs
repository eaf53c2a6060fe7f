using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Connections;
using Ulam.Client.Delivery;
using Ulam.Client.Terminal;
using Ulam.Formats.Results;
using Ulam.Grains.Kinds;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Jobs;

/// <summary>Stays with a job until it ends or the user interrupts, and prints its result.</summary>
internal sealed class JobFollower(Connection connection, string id, ParseResult line, Interruption interruption)
{
    private static readonly TimeSpan RedrawPeriod = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan QuietPeriod = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan CancelLimit = TimeSpan.FromSeconds(5);

    private readonly bool asJson = line.GetValue(CommonFlags.Json);
    private string? lastObstacle;

    /// <summary>For a command that sets the job going, and so cancels it on Ctrl-C.</summary>
    public async Task<int> Drive(Func<IJobGrain, Task<JobStatus>> start)
    {
        // An interruption does not abandon this call, or the job might start after it had been cancelled.
        using var startLimit = new CancellationTokenSource();
        using var registration = interruption.Token.Register(() => startLimit.CancelAfter(CancelLimit));
        var status = await connection.CallJob(id, start, startLimit.Token);
        if (!line.GetValue(CommonFlags.Detach) || interruption.IsCtrlC)
        {
            return await Follow(status, cancelOnCtrlC: true);
        }

        // From here on the job is stored, whatever else goes wrong.
        Console.WriteLine(asJson ? StatusJson.Of(status) : id);
        if (status.State == JobState.Running)
        {
            await connection.Detach(id, interruption.Token);
        }

        return ExitCode.Done;
    }

    public async Task<int> Watch() =>
        await Follow(await connection.CallJob(id, job => job.Watch(TimeSpan.Zero), interruption.Token), cancelOnCtrlC: false);

    /// <returns>The exit status that the result calls for.</returns>
    public async Task<int> Deliver(JobResult result, CancellationToken cancellation)
    {
        var exitCode = ResultDelivery.Deliver(result, line);
        var isRecomputed = JobKinds.Named(result.Kind).Draws == DrawSource.Recomputed;
        if (isRecomputed && interruption.Token.IsCancellationRequested && DrawsFile.Flag.Text(line) is { } path)
        {
            // Computing the samples again may take as long as the job did.
            Messages.Write($"For the samples so far: ulam result {id}{connection.Flags} {DrawsFile.Flag.Name} {path}");
        }
        else
        {
            await DrawsFile.Save(result, line, connection, cancellation);
        }

        await ReportFile.Save(result, line, connection, cancellation);
        return exitCode;
    }

    private async Task<int> Follow(JobStatus status, bool cancelOnCtrlC)
    {
        JobResult? result = null;
        try
        {
            await AwaitEnd(status);
            result = await connection.CallJob(id, job => job.GetResult(), interruption.Token);
            var exitCode = await Deliver(result, interruption.Token);
            return result.State == JobState.Cancelled ? ExitCode.Interrupted : exitCode;
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            // With a result, the job has ended and been printed, and only its files were being made.
            if (result is null)
            {
                await StopFollowing(cancel: cancelOnCtrlC && interruption.IsCtrlC);
            }

            return ExitCode.Interrupted;
        }
        catch (CommandException error) when (error.Code == ExitCode.NoCluster)
        {
            throw new CommandException($"{error.Message}\nOnce it is back: ulam watch {id}{connection.Flags}", error.Code);
        }
    }

    private async Task AwaitEnd(JobStatus status)
    {
        // A job that ends at once shows no bar.
        status = IsUnfinished(status) ? await Next(RedrawPeriod) : status;
        if (IsUnfinished(status))
        {
            await ProgressLine.Show(async show =>
            {
                while (IsUnfinished(status))
                {
                    show?.Invoke(status);
                    status = await Next(show is null ? QuietPeriod : RedrawPeriod);
                }
            });
        }
    }

    private async Task<JobStatus> Next(TimeSpan wait)
    {
        var status = await connection.CallJob(id, job => job.Watch(wait), interruption.Token);
        if (status.Obstacle is { } obstacle && obstacle != lastObstacle && status.State == JobState.Running)
        {
            lastObstacle = obstacle;
            Messages.Write($"Job {id} is held up: {obstacle}");
        }

        return status;
    }

    // Watching takes over an interrupted job, unless there is a reason why it cannot.
    private static bool IsUnfinished(JobStatus status) => status is { State: JobState.Interrupted, Obstacle: { } obstacle }
        ? throw new CommandException(obstacle)
        : status.State is JobState.Running or JobState.Interrupted;

    private async Task StopFollowing(bool cancel)
    {
        using var limit = new CancellationTokenSource(CancelLimit);
        try
        {
            var status = await connection.CallJob(id, job => cancel ? job.Cancel() : job.GetStatus(), limit.Token);
            await Deliver(await connection.CallJob(id, job => job.GetResult(), limit.Token), limit.Token);
            if (status.State == JobState.Cancelled)
            {
                Messages.Write($"Go on with: ulam resume {id}{connection.Flags}");
            }
            else if (status.State == JobState.Running)
            {
                Messages.Write(await connection.Leave(id));
            }
        }
        catch (OperationCanceledException)
        {
            Messages.Write($"Job {id} did not answer, and may still run. Stop it with: ulam cancel {id}{connection.Flags}");
        }
    }
}
