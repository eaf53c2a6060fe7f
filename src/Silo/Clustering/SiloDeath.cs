namespace Ulam.Silo.Clustering;

/// <summary>Hears that this silo cannot go on, mostly because the others declared it dead. Orleans' own handler dumps core.</summary>
internal sealed class SiloDeath : IFatalErrorHandler
{
    private readonly TaskCompletionSource<string> cause = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<string> Cause => cause.Task;

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        cause.TrySetResult(context ?? exception?.Message ?? "no cause was given");
}
