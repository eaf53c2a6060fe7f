using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: d, theta.</summary>
internal sealed class GumbelCopula() : Copula(
    "gumbel_copula", new Signature(Size("d"), new("theta", new(1, double.MaxValue, "finite and at least 1"), Kind: ParameterKind.Number)))
{
    /// <summary>The density takes time in proportion to the square of the dimension.</summary>
    private const int MostDimensions = 200;

    private static readonly ElementFunction Polynomial = new ScalarFunction(3, v => LogPolynomial(v[0], v[1], (int)v[2]), cost: 10_000);

    public override Formula? LogDensity(Formula x, Formula[] a)
    {
        Formula waits = -Log(x), logWaits = Log(waits), logSum = new ArrayApplication(Reductions.LogSumExp, a[1] * logWaits);
        return Length(a) > MostDimensions ? null
            : Formula.Apply(Polynomial, logSum / a[1], 1 / a[1], a[0]) - Exp(logSum / a[1]) + (a[0] * (Log(a[1]) - logSum))
                + Sum(((a[1] - 1) * logWaits) + waits);
    }

    /// <summary>Marshall and Olkin (1988): exponential draws over a common positive stable one, by Kanter's formula (1975).</summary>
    protected override Formula Uniforms(Formula[] a, Shape shape)
    {
        Formula alpha = 1 / a[1], angle = Math.PI * Uniform.Standard(Shape.Scalar), wait = -Log(Uniform.Standard(Shape.Scalar));
        var logPower = (alpha * Log(Sin(alpha * angle))) - Log(Sin(angle)) + Weighted(1 - alpha, Log(Sin((1 - alpha) * angle) / wait));
        return Exp(-Exp((alpha * Log(-Log(Uniform.Standard(shape)))) - logPower));
    }

    /// <summary>
    /// The d-th derivative of exp(-t^α) is (-t)^-d exp(-y) times a polynomial in y = t^α. Each derivative turns a term c y^k into
    /// c α y^(k + 1) + c (n - α k) y^k; none is negative, so nothing cancels.
    /// </summary>
    private static double LogPolynomial(double logY, double alpha, int d)
    {
        Span<double> terms = stackalloc double[Math.Min(d, MostDimensions) + 1];
        double y = Maths.Exp(logY), log = 0;
        terms[0] = 1;
        for (var n = 0; n + 1 < terms.Length; n++)
        {
            var sum = 0.0;
            for (var k = n + 1; k >= 0; k--)
            {
                terms[k] = (terms[k] * (n - (alpha * k))) + (k > 0 ? terms[k - 1] * alpha * y : 0);
                sum += terms[k];
            }

            log += Maths.Log(sum);
            foreach (ref var term in terms)
            {
                term /= sum;
            }
        }

        return log;
    }
}
