namespace Ulam.Engine.Jobs;

/// <summary>An interval's ends; NaN if it is undefined.</summary>
internal readonly record struct Bounds(double Lower, double Upper);

/// <summary>A statistic's value on the data, the mean of its replicates less that, and its intervals.</summary>
internal sealed record BootstrapSummary(
    double Estimate, double Bias, Bounds Percentile, Bounds Basic, Bounds Normal, Bounds Bca, Bounds Studentized);
