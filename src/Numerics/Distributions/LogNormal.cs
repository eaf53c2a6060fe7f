using Ulam.Numerics.Elementary;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: meanlog, sdlog.</summary>
internal sealed class LogNormal() : Distribution("lognormal", ByLogarithm, ByMoments)
{
    private static readonly Signature ByLogarithm = new(new("meanlog", Domain.Finite), new("sdlog", Domain.NotNegative));

    private static readonly Signature ByMoments = new(new("mean", Domain.Positive), new("sd", Domain.NotNegative))
    {
        ToCanonical =
        [
            new ScalarFunction(2, moments => Maths.Log(moments[0]) - (LogVariance(moments[1] / moments[0]) / 2)),
            new ScalarFunction(2, moments => Math.Sqrt(LogVariance(moments[1] / moments[0]))),
        ],
    };

    public override Sampler CreateSampler(ReadOnlySpan<double?> known) => new InversionSampler([.. Normal.Stages(known), new(Transcendental.Exp)]);

    private static double LogVariance(double variation) => Maths.Log1p(variation * variation);
}
