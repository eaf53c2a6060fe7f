namespace Ulam.Numerics.Distributions;

internal static class DistributionCatalogue
{
    public static IReadOnlyDictionary<string, Distribution> ByName { get; } = new Distribution[]
    {
        new Uniform(),
        new Normal(),
        new LogNormal(),
        new ExponentialDistribution(),
        new Bernoulli(),
        new Poisson(),
    }.ToDictionary(distribution => distribution.Name);
}
