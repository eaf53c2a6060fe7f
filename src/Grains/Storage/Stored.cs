using Orleans.Storage;

namespace Ulam.Grains.Storage;

/// <summary>
/// One stored value of a grain, fenced by its ETag. Unlike Orleans' persistent state it is read on demand, and another writer is an
/// ordinary outcome: a grain can be active twice, and embedded processes share one store.
/// </summary>
internal sealed class Stored<T>(IGrainStorage storage, GrainId owner, string name)
    where T : class
{
    private string? etag;

    /// <summary>As last read or written; null when nothing is stored.</summary>
    public T? Value { get; private set; }

    public async Task<T?> Read()
    {
        var state = new GrainState<T>();
        await Explained(storage.ReadStateAsync(name, owner, state));
        etag = state.ETag;
        return Value = state.RecordExists ? state.State : null;
    }

    /// <summary>False when someone else wrote since the last read or write; <see cref="Value"/> is then theirs.</summary>
    public async Task<bool> TryWrite(T value)
    {
        var state = new GrainState<T>(value, etag!);
        try
        {
            await Explained(storage.WriteStateAsync(name, owner, state));
        }
        catch (InconsistentStateException)
        {
            await Read();
            return false;
        }

        (etag, Value) = (state.ETag, value);
        return true;
    }

    /// <summary>Removes the value, whoever wrote it and whether or not it can be decoded.</summary>
    public async Task Clear()
    {
        while (true)
        {
            var state = new GrainState<Undecoded>();
            await Explained(storage.ReadStateAsync(name, owner, state));
            try
            {
                if (state.RecordExists)
                {
                    await Explained(storage.ClearStateAsync(name, owner, state));
                }

                (etag, Value) = (null, null);
                return;
            }
            catch (InconsistentStateException)
            {
                // It changed between the read and the removal.
            }
        }
    }

    private static async Task Explained(Task operation)
    {
        try
        {
            await operation;
        }
        catch (Exception error) when (error is not (InconsistentStateException or JobRefusedException))
        {
            throw StoreFailure.From(error);
        }
    }
}
