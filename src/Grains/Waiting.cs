namespace Ulam.Grains;

internal static class Waiting
{
    /// <summary>Waits until the task ends, however it does, or the time is up. It goes on in the calling grain, and never throws.</summary>
    public static async Task EndOrTimeout(this Task task, TimeSpan timeout, TimeProvider clock) =>
        await task.WaitAsync(timeout, clock)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
}
