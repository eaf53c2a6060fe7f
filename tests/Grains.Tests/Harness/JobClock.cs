using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Ulam.Grains.Compute;
using Ulam.Grains.Scheduling;

namespace Ulam.Grains.Tests.Harness;

/// <summary>The time of a silo's coordinators and compute threads, which passes only when a test says so.</summary>
internal sealed class JobClock : FakeTimeProvider
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(1);

    /// <summary>Orleans keeps the real clock, which it needs to start, to find other silos and to stop.</summary>
    public void Install(IServiceCollection services) => services
        .AddSingleton(provider => ActivatorUtilities.CreateInstance<ComputePool>(provider, this))
        .AddSingleton(provider => ActivatorUtilities.CreateInstance<SchedulingContext>(provider, this));

    /// <summary>One leap would not do: a grain may set its timer just after it, and would then wait for ever.</summary>
    public Task<T> AdvanceUntil<T>(Func<Task<T>> read, Func<T, bool> isReached) => Eventually.Get(
        () =>
        {
            Advance(Step);
            return read();
        },
        isReached);

    public Task AdvanceUntil(Func<bool> condition) => AdvanceUntil(() => Task.FromResult(condition()), holds => holds);
}
