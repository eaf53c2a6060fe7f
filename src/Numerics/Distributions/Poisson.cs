using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;
using Ulam.Numerics.Sampling;

namespace Ulam.Numerics.Distributions;

/// <summary>Argument: mean.</summary>
internal sealed class Poisson() : Distribution("poisson", new Signature(new Parameter("mean", new(0, 1e15, "between 0 and 1e15"))))
{
    private const double LargestTabulatedMean = 10_000;

    public override Sampler CreateSampler(ReadOnlySpan<double?> known) =>
        known[0] is > 0 and <= LargestTabulatedMean and double mean ? new InversionSampler(new Stage(Tabulate(mean))) : new AnyMean();

    /// <summary>Loader's saddle-point form (2000), whose terms stay small where those of the textbook form cancel.</summary>
    private static double LogMass(double k, double mean) => k == 0
        ? -mean
        : k - mean - (k * Maths.Log1p((k - mean) / mean)) - Maths.StirlingError(k) - GammaFunction.HalfLogTwoPi - (Maths.Log(k) / 2);

    /// <summary>The mass left out is far below the spacing of uniforms.</summary>
    private static InverseTable Tabulate(double mean)
    {
        var reach = (9 * Math.Sqrt(mean)) + 25;
        var first = Math.Max(Math.Floor(mean - reach), 0);
        var weights = new double[(int)(mean + reach - first)];
        weights[0] = 1;
        for (var k = 1; k < weights.Length; k++)
        {
            weights[k] = weights[k - 1] * mean / (first + k);
        }

        return new InverseTable(first, weights);
    }

    private sealed class AnyMean() : Sampler(cost: 400)
    {
        public override double Draw(UniformStream stream, ReadOnlySpan<double> arguments) =>
            arguments[0] < 10 ? BySearch(stream.Next(), arguments[0]) : ByRejection(stream, arguments[0]);

        private static double BySearch(double u, double mean)
        {
            var k = 0.0;
            for (double mass = Maths.Exp(-mean), below = mass; below < u && mass > 1e-18; below += mass)
            {
                mass *= mean / ++k;
            }

            return k;
        }

        /// <summary>Hörmann's transformed rejection with squeeze, PTRS (1993), valid from a mean of 10.</summary>
        private static double ByRejection(UniformStream stream, double mean)
        {
            var b = 0.931 + (2.53 * Math.Sqrt(mean));
            var a = -0.059 + (0.02483 * b);
            while (true)
            {
                double u = stream.Next() - 0.5, v = stream.Next(), margin = 0.5 - Math.Abs(u);
                var k = Math.Floor((((2 * a / margin) + b) * u) + 0.43 + mean);
                if (margin >= 0.07 && v <= 0.9277 - (3.6224 / (b - 2)))
                {
                    return k;
                }

                var hat = (1.1239 + (1.1328 / (b - 3.4))) / ((a / (margin * margin)) + b);
                if (k >= 0 && (margin >= 0.013 || v <= margin) && Maths.Log(v * hat) <= LogMass(k, mean))
                {
                    return k;
                }
            }
        }
    }
}
