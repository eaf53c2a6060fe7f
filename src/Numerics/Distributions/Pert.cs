using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: min, max, and the a and b of the beta law that is stretched between them.</summary>
internal sealed class Pert() : RangeDistribution("pert", Spelling, maxPosition: 1)
{
    private static readonly Signature Spelling = Triangular.Spelling with
    {
        Parameters = [.. Triangular.Spelling.Parameters, new("weight", Domain.NotNegative, Default: 4)],
        ToCanonical = ToBeta,
    };

    public override bool IsInvertedBySearch => true;

    public override Formula Sample(Formula[] a, Shape shape) => Stretch(Beta.Instance.Sample(a[2..], shape), a);

    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var width = a[1] - a[0];
        return Beta.LogDensity((x - a[0]) / width, (a[1] - x) / width, a[2], a[3]) - Log(width);
    }

    public override Tails Cdf(Formula x, Formula[] a) => Beta.Cdf((x - a[0]) / (a[1] - a[0]), (a[1] - x) / (a[1] - a[0]), a[2], a[3]);

    public override Formula Quantile(Tails p, Formula[] a) => Stretch(Beta.Instance.Quantile(p, a[2..]), a);

    private static Formula Stretch(Formula share, Formula[] a) => Min(a[0] + (share * (a[1] - a[0])), a[1]);

    private static Formula[] ToBeta(Formula[] a)
    {
        var (left, right) = Triangular.Shares(a);
        return [a[0], a[2], 1 + (a[3] * left), 1 + (a[3] * right)];
    }
}
