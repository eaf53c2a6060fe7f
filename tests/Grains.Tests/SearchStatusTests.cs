using Ulam.Grains.Tests.Harness;

namespace Ulam.Grains.Tests;

public sealed class SearchStatusTests : IAsyncDisposable
{
    private readonly EmbeddedSilos silos = new();

    public ValueTask DisposeAsync() => silos.DisposeAsync();

    [Fact]
    public async Task A_running_search_shows_its_best_objective_and_counts_samples_as_its_result_does()
    {
        const int Samples = 1009;
        var job = await (await silos.Start(compiler: null)).Submit(new JobRequest
        {
            ModelText = "input x = 1\nu ~ uniform(0, 1)\noutput y = 5 + x * u",
            Method = new OptimizationRequest
            {
                Over = [new() { Name = "x", Min = 0, Max = 2 }],
                Goal = OptimizationGoal.Minimize,
                Output = "y",
                Steps = 100_000_000,
                Samples = Samples,
            },
        });

        var status = await Eventually.Get(job.GetStatus, status => status is { Samples: > 0, Objective: > 0 });
        await job.Cancel();

        Assert.InRange(status.Objective!.Value, 5, 6);
        Assert.Equal(0, status.Samples % Samples);
    }
}
