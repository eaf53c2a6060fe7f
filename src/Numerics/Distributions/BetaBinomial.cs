using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>A binomial count whose chance has a beta law. Arguments: n, a, b.</summary>
internal sealed class BetaBinomial() : UnivariateDistribution("beta_binomial", Spelling)
{
    private const int MostTabulatedTrials = 100_000;

    /// <summary>Keeps a + b finite.</summary>
    private static readonly Domain BetaShape = new(double.Epsilon, 1e300, "positive and at most 1e300");

    private static readonly ElementFunction LogOdds = new ScalarFunction(4, v => new Count(v[1], v[2], v[3]).LogOdds(v[0]), cost: 5000);

    private static readonly ElementFunction Inverse =
        new SearchedQuantile(4, v => new Count(v[1], v[2], v[3]).Quantile(v[0]), cost: 30_000) { LogOddsOfCount = LogOdds.Apply };

    public override bool IsDiscrete => true;

    public override bool IsInvertedBySearch => true;

    private static Signature Spelling => new(new("n", Binomial.Trials), new("a", BetaShape), new("b", BetaShape));

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (0, a[0]);

    public override Sampler? CreateSampler(Formula[] a)
    {
        if (a is not [{ Number: <= MostTabulatedTrials and { } n }, { Number: { } successes }, { Number: { } failures }])
        {
            return null;
        }

        var count = new Count(n, successes, failures);
        double[] masses = [.. Enumerable.Range(0, (int)n + 1).Select(k => Maths.Exp(count.LogMass(k)))];
        return new InversionSampler(new Stage(new InverseTable(0, masses)));
    }

    public override Formula Sample(Formula[] a, Shape shape) =>
        new Variate(Binomial.Instance, shape, a[0], Beta.Instance.Sample(a[1..], shape));

    /// <summary>C(n, x) B(a + x, b + n - x) / B(a, b) is the probability of the table [[x, n - x], [a, b]], times three ratios.</summary>
    public override Formula LogDensity(Formula x, Formula[] a)
    {
        var total = a[1] + a[2];
        return FourfoldTable.LogProbability(x, a[0] - x, a[1], a[2], top: a[0], bottom: total)
            + (Log(a[1]) + Log(a[2]) - Log(total) + Log(total + a[0])) - Log(a[1] + x) - Log(a[2] + (a[0] - x));
    }

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(Formula.Apply(LogOdds, [x, .. a]));

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Inverse, [p.LogOdds, .. a]);

    private sealed class Count(double n, double a, double b) : BoundedCount(0, n)
    {
        private readonly double logFactor = Maths.Log(a) + Maths.Log(b) - Maths.Log(a + b) + Maths.Log(a + b + n);

        public override double Mean => Last * (a / (a + b));

        public override double Variance => Mean * (b / (a + b)) * ((a + b + Last) / (a + b + 1));

        public override double LogMass(double k, double offset = 0)
        {
            double successes = k + offset, failures = Last - k - offset;
            return FourfoldTable.LogProbability(successes, failures, a, b) + logFactor - Maths.Log(a + successes) - Maths.Log(b + failures);
        }

        public override double Ratio(double k) => (Last - k) / (k + 1) * ((k + a) / (Last - k - 1 + b));

        /// <summary>A wide law is close to the beta with the same mean and variance, whose quantile costs less than one sum.</summary>
        protected override double Guess(double logOdds)
        {
            var shrinkage = (Last - 1) / (a + b + Last);
            return Variance > 1000
                ? Last / (1 + (1 / IncompleteBeta.QuantileOdds(logOdds, a * shrinkage, b * shrinkage)))
                : base.Guess(logOdds);
        }
    }
}
