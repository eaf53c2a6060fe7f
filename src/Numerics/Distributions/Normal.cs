using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: mean, sd.</summary>
internal sealed class Normal() : Distribution("normal", new Signature(new("mean", Domain.Finite), new("sd", Domain.NotNegative)))
{
    public override Sampler CreateSampler(ReadOnlySpan<double?> known) => new InversionSampler(Stages(known));

    public static Stage[] Stages(ReadOnlySpan<double?> known) =>
        known is [0, 1] ? [new(InverseNormalFunction.Instance)] : [new(InverseNormalFunction.Instance), new(Arithmetic.MultiplyAdd, 1, 0)];
}
