using Ulam.Numerics.Arrays;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A number from 1 to K. Argument: a vector of K weights.</summary>
internal sealed class Categorical() : UnivariateDistribution("categorical", Spelling)
{
    private static readonly Signature Spelling = new(new Parameter("weights", Domain.NotNegative, Kind: ParameterKind.Vector))
    {
        Rules = [new(a => HasTotal(a[0]), "weights whose sum is positive and finite")],
    };

    public override bool IsDiscrete => true;

    public static Formula HasTotal(Formula weights)
    {
        var total = Sum(weights);
        return (total > 0) & (total <= double.MaxValue);
    }

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (1, a[0].Shape.Size);

    public override Sampler? CreateSampler(Formula[] a) =>
        a[0].Known is { } weights ? new InversionSampler(new Stage(new InverseTable(1, weights.Elements))) : null;

    public override Formula Sample(Formula[] a, Shape shape) => FromBelow(Uniform.Standard(shape), a[0]);

    public override Formula LogDensity(Formula x, Formula[] a) => Log(At(a[0], x)) - Log(Sum(a[0]));

    public override Tails Cdf(Formula x, Formula[] a)
    {
        Formula below = At(Running(a[0]), x), above = At(Running(Reversed(a[0])), a[0].Shape.Size - x), total = below + above;
        return Tails.OfBoth(below / total, above / total);
    }

    public override Formula Quantile(Tails p, Formula[] a)
    {
        var fromTop = Running(Reversed(a[0]));
        var above = new ArrayApplication(CountBelow.OrEqual, fromTop, p.Upper * At(fromTop, Infinity));
        return Choose(p.Lower <= 0.5, FromBelow(p.Lower, a[0]), a[0].Shape.Size - above);
    }

    private static Formula FromBelow(Formula p, Formula weights)
    {
        var running = Running(weights);
        return 1 + new ArrayApplication(CountBelow.Strictly, running, Max(p * At(running, Infinity), double.Epsilon));
    }

    private static ArrayApplication Running(Formula weights) => new(new CumulativeSum(), weights);

    private static Selection Reversed(Formula vector) => new(vector, vector.Shape.Size + 1 - new Numbering(vector.Shape));
}
