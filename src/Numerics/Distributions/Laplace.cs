using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

internal sealed class Laplace() : LocationScaleDistribution("laplace")
{
    protected override Formula StandardLogDensity(Formula z) => -LogTwo - Abs(z);

    protected override Tails StandardCdf(Formula z)
    {
        var beyond = Tails.OfLogUpper(-LogTwo - Abs(z));
        return Tails.Either(z < 0, beyond.Mirrored, beyond);
    }

    protected override Formula StandardQuantile(Tails p) => Choose(p.Lower < 0.5, p.LogLower + LogTwo, -LogTwo - p.LogUpper);
}
