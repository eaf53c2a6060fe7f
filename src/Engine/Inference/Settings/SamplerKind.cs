namespace Ulam.Engine.Inference.Settings;

internal enum SamplerKind
{
    Auto,
    Nuts,
    Gibbs,
    Slice,
    Metropolis,
    Independence,
    Importance,
    Tempering,
}

internal static class SamplerKinds
{
    public static IReadOnlyDictionary<string, SamplerKind> ByName { get; } = Enum.GetValues<SamplerKind>().ToDictionary(Name);

    public static string Name(this SamplerKind sampler) => sampler.ToString().ToLowerInvariant();
}
