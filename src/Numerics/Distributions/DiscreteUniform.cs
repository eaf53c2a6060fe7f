using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: min, max, both included.</summary>
internal sealed class DiscreteUniform() : UnivariateDistribution("discrete_uniform", Spelling)
{
    private static readonly Domain End = new(-1e15, 1e15, "a whole number from -1e15 to 1e15", WholeOnly: true);

    private static readonly Signature Spelling = new(new("min", End), new("max", End))
    {
        Rules = [new(a => a[0] <= a[1], "min at most max")],
    };

    public override bool IsDiscrete => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (a[0], a[1]);

    /// <summary>Among very many values one uniform would favour some, so a second one fills in between its steps.</summary>
    public override Formula Sample(Formula[] a, Shape shape)
    {
        const double Steps = 1 << 26;
        Formula count = Count(a), u = Uniform.Standard(shape), coarse = Floor(u * Steps), perStep = Floor(count / Steps);
        var fine = (coarse * perStep) + Floor(((coarse * (count - (perStep * Steps))) + (Uniform.Standard(shape) * count)) / Steps);
        return Min(a[0] + (count.Number <= 1 << 20 ? Floor(u * count) : fine), a[1]);
    }

    public override Formula LogDensity(Formula x, Formula[] a) => -Log(Count(a));

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfBoth((x - a[0] + 1) / Count(a), (a[1] - x) / Count(a));

    public override Formula Quantile(Tails p, Formula[] a) => a[0] - 1 + Ceiling(p.Lower * Count(a));

    private static Formula Count(Formula[] a) => a[1] - a[0] + 1;
}
