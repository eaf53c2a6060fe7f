namespace Ulam.Engine.Jobs;

/// <param name="Done">Samples accepted, in whatever order.</param>
/// <param name="Expected">The likely total: the job's length, or a forecast of what its precision needs.</param>
internal readonly record struct JobProgress(long Done, long Expected);
