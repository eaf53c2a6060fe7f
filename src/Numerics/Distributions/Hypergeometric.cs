using Ulam.Numerics.Elementary;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Sampling;
using Ulam.Numerics.SpecialFunctions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>The marked items among some that are drawn without replacement. Arguments: marked, unmarked, draws.</summary>
internal sealed class Hypergeometric() : UnivariateDistribution("hypergeometric", Spelling)
{
    private static readonly Signature Spelling = new(
        new("marked", Binomial.Trials), new("unmarked", Binomial.Trials), new("draws", Binomial.Trials))
    {
        Rules = [new(a => a[2] <= a[0] + a[1], "draws at most marked + unmarked")],
    };

    private static readonly ElementFunction LogOdds = new ScalarFunction(4, v => new Urn(v[1], v[2], v[3]).LogOdds(v[0]), cost: 5000);

    private static readonly ElementFunction Inverse =
        new SearchedQuantile(4, v => new Urn(v[1], v[2], v[3]).Quantile(v[0]), cost: 20_000) { LogOddsOfCount = LogOdds.Apply };

    public override bool IsDiscrete => true;

    public override bool IsInvertedBySearch => true;

    public override (Formula Lower, Formula Upper) Support(Formula[] a) => (Max(a[2] - a[1], 0), Min(a[0], a[2]));

    public override Sampler CreateSampler(Formula[] a) =>
        a is [{ Number: { } marked }, { Number: { } unmarked }, { Number: { } draws }]
        && new Urn(marked, unmarked, draws) is var urn && InverseTable.Fits(Math.Sqrt(urn.Variance))
            ? new InversionSampler(new Stage(InverseTable.Around(urn.Mean, Math.Sqrt(urn.Variance), urn.Last, urn.Ratio)))
            : new ByRatioOfUniforms();

    public override Formula LogDensity(Formula x, Formula[] a) =>
        FourfoldTable.LogProbability(x, a[0] - x, a[2] - x, a[1] - a[2] + x, top: a[0], bottom: a[1]);

    public override Tails Cdf(Formula x, Formula[] a) => Tails.OfLogOdds(Formula.Apply(LogOdds, [x, .. a]));

    public override Formula Quantile(Tails p, Formula[] a) => Formula.Apply(Inverse, [p.LogOdds, .. a]);

    private sealed class Urn(double marked, double unmarked, double draws)
        : BoundedCount(Math.Max(draws - unmarked, 0), Math.Min(marked, draws))
    {
        public override double Mean => draws * (marked / Total);

        public override double Variance => Mean * (unmarked / Total) * ((Total - draws) / Math.Max(Total - 1, 1));

        public double Mode => Math.Floor((draws + 1) * (marked + 1) / (marked + unmarked + 2));

        private double Total => Math.Max(marked + unmarked, 1);

        public override double LogMass(double k, double offset = 0) =>
            FourfoldTable.LogProbability(k + offset, marked - k - offset, draws - k - offset, unmarked - draws + k + offset);

        public override double Ratio(double k) => (marked - k) * (draws - k) / ((k + 1) * (unmarked - draws + k + 1));
    }

    /// <summary>Stadlober's method HRUA (1990). It counts the rarer kind of item in the smaller part, drawn or left.</summary>
    private sealed class ByRatioOfUniforms() : Sampler(cost: 1000)
    {
        /// <summary>Up to this far from the mode, a product of ratios is quicker than logarithms.</summary>
        private const int LongestProduct = 100;

        public override double Draw(UniformStream stream, ReadOnlySpan<double> arguments)
        {
            double marked = arguments[0], unmarked = arguments[1], part = Math.Min(arguments[2], marked + unmarked - arguments[2]);
            var rarer = Draw(stream, new Urn(Math.Min(marked, unmarked), Math.Max(marked, unmarked), part));
            var markedInPart = marked > unmarked ? part - rarer : rarer;
            return part < arguments[2] ? marked - markedInPart : markedInPart;
        }

        private static double Draw(UniformStream stream, Urn urn)
        {
            // 2 √(2 / e), and 3 - 2 √(3 / e).
            double width = (1.7155277699214135 * Math.Sqrt(urn.Variance + 0.5)) + 0.8989161620588988, whole = Math.Floor(urn.Mean);
            while (urn.Last > 0)
            {
                double u = stream.Next(), k = whole + Math.Floor(urn.Mean - whole + 0.5 + (width * (stream.Next() - 0.5) / u));
                if (k >= 0 && k <= urn.Last && u * u <= OverMode(urn, k))
                {
                    return k;
                }
            }

            return 0;
        }

        private static double OverMode(Urn urn, double k)
        {
            double mode = urn.Mode, product = 1;
            if (Math.Abs(k - mode) > LongestProduct)
            {
                return Maths.Exp(urn.LogMass(k) - urn.LogMass(mode));
            }

            for (double j = Math.Min(k, mode), end = Math.Max(k, mode); j < end; j++)
            {
                product *= urn.Ratio(j);
            }

            return k < mode ? 1 / product : product;
        }
    }
}
