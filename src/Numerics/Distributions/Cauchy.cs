using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

internal sealed class Cauchy() : LocationScaleDistribution("cauchy")
{
    protected override Formula StandardLogDensity(Formula z) => -LogPi - Log1pSquare(z);

    protected override Tails StandardCdf(Formula z) =>
        Tails.OfBoth(Formula.Apply(Transcendental.Atan2, 1, -z) / Math.PI, Formula.Apply(Transcendental.Atan2, 1, z) / Math.PI);

    /// <summary>tan(π (p - ½)), from two sines whose arguments are small where they vanish.</summary>
    protected override Formula StandardQuantile(Tails p) => Sin(Math.PI / 2 * (p.Lower - p.Upper)) / Sin(Math.PI * Min(p.Lower, p.Upper));
}
