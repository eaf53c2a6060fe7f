namespace Ulam.Grains.Tests.Harness;

internal static class TestJobs
{
    public static Task Never { get; } = new TaskCompletionSource().Task;

    public static JobRequest Of(long samples, string model = "u ~ uniform(0, 1)\noutput u") =>
        new() { ModelText = model, Method = new SimulationRequest { Samples = samples } };

    public static async Task<IJobGrain> Submit(this IGrainFactory grains, JobRequest request)
    {
        var job = grains.GetGrain<IJobGrain>(JobId.New());
        await job.Submit(request);
        return job;
    }

    public static Task<JobStatus> End(this IJobGrain job) =>
        Eventually.Get(() => job.Watch(TimeSpan.MaxValue), status => status.State is not (JobState.Running or JobState.Interrupted));

    public static async Task<JobResult> Result(this IJobGrain job)
    {
        await job.End();
        return await job.GetResult();
    }

    public static Task<JobResult> Reaches(this IJobGrain job, long samples) =>
        Eventually.Get(job.GetResult, result => result.Samples >= samples);

    public static async Task<string[]> ListIds(this IGrainFactory grains) =>
        [.. (await grains.GetGrain<IClusterGrain>(0).ListJobs()).Select(job => job.Id)];

    /// <summary>For a job of <see cref="SummingMethod"/>.</summary>
    public static async Task AssertCountsEachSampleOnce(this IJobGrain job, long samples)
    {
        var result = await job.Result();
        Assert.Equal((JobState.Completed, "samples", samples), (result.State, result.Stop, result.Samples));
        Assert.Equal(SummingMethod.MeanOf(samples), Assert.Single(result.Outputs).Mean);
    }
}
