using Ulam.Numerics.Formulas;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

internal sealed class Logistic() : LocationScaleDistribution("logistic")
{
    protected override Formula StandardLogDensity(Formula z) => -Abs(z) - (2 * Log1pExp(-Abs(z)));

    protected override Tails StandardCdf(Formula z) => Tails.OfLogOdds(z);

    protected override Formula StandardQuantile(Tails p) => p.LogOdds;
}
