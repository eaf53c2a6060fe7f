using Ulam.Numerics.Formulas;

namespace Ulam.Numerics.Distributions;

/// <summary>Independent draws, at valid canonical arguments.</summary>
internal sealed class Variate(Distribution distribution, Shape shape, params Formula[] arguments) : Formula(shape, arguments)
{
    public Distribution Distribution => distribution;
}
