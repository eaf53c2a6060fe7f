using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Ulam.Testing;

/// <summary>A process whose output is kept, and which does not outlive its owner.</summary>
internal sealed partial class ChildProcess : IDisposable
{
    private const int InterruptSignal = 2;

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Task reading;

    // A shell starts a background command with Ctrl-C ignored, and every descendant inherits that.
    static ChildProcess()
    {
        const nint UseDefault = 0, Ignore = 1;
        var action = new nint[64];
        if (!OperatingSystem.IsWindows() && ReadAction(InterruptSignal, 0, action) == 0 && action[0] == Ignore)
        {
            _ = SetHandler(InterruptSignal, UseDefault);
        }
    }

    public ChildProcess(string program, IEnumerable<string> arguments, string folder, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var inherited in start.Environment.Keys.Where(IsSetting).ToArray())
        {
            start.Environment.Remove(inherited);
        }

        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        reading = Task.WhenAll(Keep(process.StandardOutput, output), Keep(process.StandardError, error));
    }

    public string Output => Read(output);

    public string Error => Read(error);

    public TimeSpan ProcessorTime => process.TotalProcessorTime;

    public long ResidentBytes
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64;
        }
    }

    public void Interrupt() => Signal(InterruptSignal);

    public void Terminate() => Signal(15);

    public void Freeze() => Signal(OperatingSystem.IsLinux() ? 19 : 17);

    public void Thaw() => Signal(OperatingSystem.IsLinux() ? 18 : 19);

    /// <summary>As by kill -9.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public Task<int> Exit() => ExitWithoutDeadline().WaitAsync(Eventually.Limit);

    /// <summary>For work such as a build, whose length tells nothing about the product.</summary>
    public async Task<int> ExitWithoutDeadline()
    {
        await Task.WhenAll(process.WaitForExitAsync(), reading);
        return process.ExitCode;
    }

    /// <summary>Waits until the process has written the text that many times, to either stream.</summary>
    public async Task Says(string text, int times = 1)
    {
        await Eventually.Holds(() => reading.IsCompleted || HasSaid());
        if (!HasSaid())
        {
            throw new InvalidOperationException($"The process ended without saying '{text}':\n{Output}\n{Error}");
        }

        bool HasSaid() => (Output + Error).AsSpan().Count(text) >= times;
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static bool IsSetting(string variable) => variable.Split('_')[0] is "ULAM" or "OTEL" or "TRACEPARENT";

    // Reading a pipe blocks a thread on Unix, and a dozen such reads would starve the thread pool.
    private static Task Keep(StreamReader stream, StringBuilder text) => Task.Factory.StartNew(
        () =>
        {
            var buffer = new char[4096];
            while (stream.Read(buffer) is > 0 and var count)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                }
            }
        },
        TaskCreationOptions.LongRunning);

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Send(int process, int signal);

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static partial int ReadAction(int signal, nint replacement, [Out] nint[] action);

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint SetHandler(int signal, nint handler);

    private void Signal(int signal) => _ = Send(process.Id, signal);
}
