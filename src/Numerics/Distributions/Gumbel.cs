using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The law of maxima, with its long tail on the right.</summary>
internal sealed class Gumbel() : LocationScaleDistribution("gumbel")
{
    protected override Formula StandardLogDensity(Formula z) => -z - Exp(-z);

    protected override Tails StandardCdf(Formula z) => Tails.OfLogHazard(-z).Mirrored;

    protected override Formula StandardQuantile(Tails p) => -p.Mirrored.LogHazard;
}
