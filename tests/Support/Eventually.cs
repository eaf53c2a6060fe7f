namespace Ulam.Testing;

/// <summary>Waits for a state that nothing announces.</summary>
internal static class Eventually
{
    /// <summary>Only a hang takes this long, even on a loaded machine.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static async Task<T> Get<T>(Func<Task<T>> read, Func<T, bool> isReached)
    {
        using var limit = new CancellationTokenSource(Limit);
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (true)
        {
            var value = await read().WaitAsync(Limit);
            if (isReached(value))
            {
                return value;
            }

            _ = limit.IsCancellationRequested ? throw new TimeoutException($"Still {value}") : await timer.WaitForNextTickAsync();
        }
    }

    public static Task Holds(Func<bool> condition) => Get(() => Task.FromResult(condition()), holds => holds);
}
