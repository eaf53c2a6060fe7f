using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// A family of conditional laws whose log density is a f(u) + b g(u) in a coordinate u. Three values of the log density give a and b,
/// and further ones show whether the family is right. So conjugacy is recognised however the model is written, and Metropolis' rule,
/// which then accepts every draw, keeps a chain right if it ceases to hold.
/// </summary>
/// <param name="Power">
/// A gamma law is that of e^(power u): a rate or precision for 1, a variance for -1, a standard deviation for -2. With 0 the law of u is
/// normal, and with NaN that of its inverse logit is beta, as it is for each break of a Dirichlet's stick.
/// </param>
/// <param name="Origin">Where u is measured from.</param>
internal readonly record struct Conjugate(double Power, double Origin, double A = 0, double B = 0)
{
    private const double Tolerance = 1e-6;

    private static ReadOnlySpan<double> Powers => [0, 1, -1, -2, double.NaN];

    private bool IsProper => B > 0 && (Power == 0 ? double.IsFinite(A / B) : (double.IsNaN(Power) ? A : A / Power) is > 0 and < 1e300);

    /// <summary>False, with the coordinate as it was, if no family fits.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Step(Machine machine, Site site, ref SiteTuning tuning, Iteration iteration)
    {
        var searches = iteration.Number == 0 || (iteration.IsWarmup && long.IsPow2(iteration.Number));
        if (tuning.Family == 0 && !searches)
        {
            return false;
        }

        // The probes must not depend on the present value. Centre follows the chain during warm-up only.
        double start = machine.Position[site.Address], centre = tuning.Centre, reach = tuning.Spread;
        (double U, double Log) Probe(double u) => (u, machine.Move(site.Address, u));
        ReadOnlySpan<(double U, double Log)> probes = [Probe(centre), Probe(centre - reach), Probe(centre + reach)];
        if (searches)
        {
            tuning.Family = Search(site, probes, [Probe(centre - (2.7 * reach)), Probe(centre + (3.1 * reach))]);
        }

        var (present, law) = (Probe(start), tuning.Family == 0 ? default : Fit(site, Powers[(int)tuning.Family - 1], probes));
        if (!law.IsProper)
        {
            return false;
        }

        var next = Probe(law.Draw(iteration));
        var logRatio = law.Misfit(present, next);
        tuning.Family = Math.Abs(logRatio) < 0.01 ? tuning.Family : 0;
        if (!(Maths.Log(iteration.Uniform()) < logRatio))
        {
            next = Probe(start);
        }

        tuning.Learn(next.U - start, iteration);
        return true;
    }

    private static int Search(Site site, ReadOnlySpan<(double U, double Log)> probes, ReadOnlySpan<(double U, double Log)> tests)
    {
        var (best, least) = (0, Tolerance + (1e-12 * Math.Abs(probes[0].Log)));
        for (var family = 1; family <= Powers.Length; family++)
        {
            var law = Fit(site, Powers[family - 1], probes);
            if (law.IsProper && Math.Abs(law.Misfit(probes[0], tests[0])) + Math.Abs(law.Misfit(probes[0], tests[1])) is var error
                && error < least)
            {
                (best, least) = (family, error);
            }
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private static Conjugate Fit(Site site, double power, ReadOnlySpan<(double U, double Log)> probes)
    {
        var (parameter, width) = (site.Parameter, site.Parameter.Width);
        var law = new Conjugate(power, !double.IsNaN(power) ? probes[0].U
            : parameter.Constraint == VectorConstraint.Simplex ? Constraints.StickShift(width, site.Element % (width - 1))
            : 0);
        (double F, double G) middle = law.Basis(probes[0].U), left = law.Basis(probes[1].U), right = law.Basis(probes[2].U);
        double f1 = left.F - middle.F, g1 = left.G - middle.G, y1 = probes[1].Log - probes[0].Log;
        double f2 = right.F - middle.F, g2 = right.G - middle.G, y2 = probes[2].Log - probes[0].Log;
        var determinant = (f1 * g2) - (f2 * g1);
        return law with { A = ((y1 * g2) - (y2 * g1)) / determinant, B = ((f1 * y2) - (f2 * y1)) / determinant };
    }

    [MethodImpl(Jit.Hot)]
    private (double F, double G) Basis(double coordinate)
    {
        var u = coordinate - Origin;
        if (!double.IsNaN(Power))
        {
            return (u, Power == 0 ? -u * u : -Maths.Exp(Power * u));
        }

        var shared = Maths.Log1p(Maths.Exp(-Math.Abs(u)));
        return (Math.Min(u, 0) - shared, Math.Min(-u, 0) - shared);
    }

    /// <summary>By how much the log density rises more than this law's does.</summary>
    private double Misfit((double U, double Log) from, (double U, double Log) to)
    {
        (double F, double G) first = Basis(from.U), second = Basis(to.U);
        return to.Log - from.Log - (A * (second.F - first.F)) - (B * (second.G - first.G));
    }

    [MethodImpl(Jit.Hot)]
    private double Draw(Iteration iteration) => Origin + Power switch
    {
        0 => (A / (2 * B)) + (iteration.Normal() / Math.Sqrt(2 * B)),
        double.NaN => Gamma.DrawLog(iteration.Stream, A) - Gamma.DrawLog(iteration.Stream, B),
        _ => (Gamma.DrawLog(iteration.Stream, A / Power) - Maths.Log(B)) / Power,
    };
}
