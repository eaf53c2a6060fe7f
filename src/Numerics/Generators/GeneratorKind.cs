namespace Ulam.Numerics.Generators;

internal enum GeneratorKind
{
    Philox,
    Mrg32k3a,
    Mcg128,
}

internal static class GeneratorKinds
{
    public static Generator Create(this GeneratorKind kind, ulong seed) => kind switch
    {
        GeneratorKind.Philox => new Philox(seed),
        GeneratorKind.Mrg32k3a => new Recurrence<Mrg32k3a>(seed),
        GeneratorKind.Mcg128 => new Recurrence<Mcg128>(seed),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
