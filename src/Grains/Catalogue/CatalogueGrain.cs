using Orleans.Storage;
using Ulam.Grains.Storage;
using Ulam.Grains.Telemetry;

namespace Ulam.Grains.Catalogue;

[GrainType("ulam-catalogue")]
internal sealed class CatalogueGrain(IGrainContext grain, IGrainStorage storage, SiloSettings settings, JobCounts counts)
    : Grain, ICatalogueGrain, IRemindable
{
    private readonly Stored<JobCatalogue> stored = new(storage, grain.GrainId, "catalogue");
    private bool hasReminder;

    public async Task<string[]> Admit(CatalogueEntry entry)
    {
        if (!hasReminder && settings.RevivalPeriod is { } period)
        {
            await RegisterReminder(period);
        }

        string[] evicted = [];
        await Change(catalogue =>
        {
            evicted = catalogue.MakeRoomFor(entry, settings);
            return catalogue.With(entry);
        });
        return evicted;
    }

    public Task Update(CatalogueEntry entry) => Change(catalogue => catalogue.With(entry));

    public async Task<bool> IsCollected(string id)
    {
        var catalogue = await Read();
        return catalogue.Entries.Any(entry => entry.Status.Id == id && entry.IsCollected);
    }

    public Task Remove(string id) => Change(catalogue => catalogue.Without(id));

    public async Task<JobStatus[]> List() => [.. (await Read()).Entries.Select(entry => entry.Status)];

    /// <summary>A call is what brings a coordinator back after its silo died, and what keeps a live one from being collected.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        foreach (var entry in (await Read()).Entries.Where(entry => entry.IsUnfinished))
        {
            GrainFactory.GetGrain<ICoordinatorGrain>(entry.Status.Id).Wake().Ignore();
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        Publish(null);
        return Task.CompletedTask;
    }

    private async Task RegisterReminder(TimeSpan period)
    {
        try
        {
            await this.RegisterOrUpdateReminder("wake-jobs", period, period);
            hasReminder = true;
        }
        catch (Exception error)
        {
            throw StoreFailure.From(error);
        }
    }

    private async Task<JobCatalogue> Read()
    {
        var catalogue = await stored.Read() ?? JobCatalogue.Empty;
        Publish(catalogue);
        return catalogue;
    }

    private void Publish(JobCatalogue? catalogue) => counts.StoredJobs = catalogue?.Entries.Select(entry => entry.Status.State);

    private async Task Change(Func<JobCatalogue, JobCatalogue> change)
    {
        var catalogue = await Read();
        while (change(catalogue) is var changed && !ReferenceEquals(changed, catalogue) && !await stored.TryWrite(changed))
        {
            catalogue = stored.Value ?? JobCatalogue.Empty;
        }

        Publish(stored.Value);
    }
}
