using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Embedded;
using Ulam.Silo.Logging;
using Ulam.Silo.Telemetry;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Connections;

/// <summary>The process that runs a detached embedded job. It is no command for users.</summary>
internal static partial class BackgroundCommand
{
    private const string Name = "background";

    private static readonly Argument<string> Id = new("ID");

    public static Command Define()
    {
        var command = new Command(Name) { Id, SharedFlags.Threads };
        command.Hidden = true;
        command.SetAction(line => Run(line.GetRequiredValue(Id), SharedFlags.ThreadsOf(line)));
        return command;
    }

    /// <summary>Returns once the new process has taken the job over.</summary>
    public static async Task Start(string id, UlamHome home, int threads, CancellationToken cancellation)
    {
        // With streams of its own it does not hold open a pipe that the caller's shell is reading.
        var start = new ProcessStartInfo(Environment.ProcessPath!)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            WorkingDirectory = home.Folder,
            Environment = { [UlamHome.Variable] = home.Folder, [LogSettings.Variable] = null },
        };
        string[] program =
            Path.GetFileNameWithoutExtension(start.FileName) == "dotnet" ? [typeof(BackgroundCommand).Assembly.Location] : [];
        Array.ForEach([.. program, Name, id, SharedFlags.Threads.Name, $"{threads}"], start.ArgumentList.Add);

        using var process = Process.Start(start)!;
        if (await process.StandardOutput.ReadLineAsync(cancellation) is null)
        {
            var cause = await process.StandardError.ReadToEndAsync(cancellation);
            throw new CommandException($"the job is stored but not running; go on with 'ulam resume {id}'\n{cause}", ExitCode.Failed);
        }
    }

    private static async Task<int> Run(string id, int threads)
    {
        if (!OperatingSystem.IsWindows())
        {
            // A session of its own keeps it from the terminal's Ctrl-C and hang-up.
            _ = StartSession();
        }

        using var interruption = new Interruption();
        using var exporters = Exporters.ForCommand();
        await using var connection = await EmbeddedConnection.Open(UlamHome.FromEnvironment(), threads);
        try
        {
            var status = await connection.CallJob(id, job => job.Watch(TimeSpan.Zero), interruption.Token);
            Console.WriteLine(status.State);
            while (status is { State: JobState.Running } or { State: JobState.Interrupted, Obstacle: null })
            {
                status = await connection.CallJob(id, job => job.Watch(TimeSpan.MaxValue), interruption.Token);
            }

            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            await connection.Leave(id);
            return ExitCode.Interrupted;
        }
    }

    [LibraryImport("libc", EntryPoint = "setsid")]
    private static partial int StartSession();
}
