namespace Ulam.Numerics.Distributions;

internal static class DistributionCatalogue
{
    public static IReadOnlyDictionary<string, Distribution> ByName { get; } = new Distribution[]
    {
        Uniform.Instance,
        Normal.Instance,
        new LogNormal(),
        new ExponentialDistribution(),
        new Bernoulli(),
        Poisson.Instance,
    }.ToDictionary(distribution => distribution.Name);
}
