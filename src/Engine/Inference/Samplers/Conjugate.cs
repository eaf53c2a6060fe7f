using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>Which function of a coordinate u has which law. A chain's state holds these numbers.</summary>
internal enum ConjugateFamily : long
{
    None,
    Normal,

    /// <summary>e^u is gamma, as a rate or a precision is.</summary>
    GammaOfRate,

    /// <summary>e^-u is gamma, where e^u is a variance.</summary>
    GammaOfVariance,

    /// <summary>e^-2u is gamma, where e^u is a standard deviation.</summary>
    GammaOfDeviation,

    /// <summary>The inverse logit of u is beta, as each break of a Dirichlet's stick is.</summary>
    Beta,
}

/// <summary>
/// A family of conditional laws whose log density is a f(u) + b g(u) in a coordinate u. Three values of the log density give a and b,
/// and further ones show whether the family is right. So conjugacy is recognised however the model is written, and Metropolis' rule,
/// which then accepts every draw, keeps a chain right if it ceases to hold.
/// </summary>
/// <param name="Family">Gives f and g.</param>
/// <param name="Origin">Where u is measured from.</param>
internal readonly record struct Conjugate(ConjugateFamily Family, double Origin, double A = 0, double B = 0)
{
    private const double Tolerance = 1e-6;

    /// <summary>Of a gamma family: its law is that of e^(power u).</summary>
    private double Power => Family switch
    {
        ConjugateFamily.GammaOfVariance => -1,
        ConjugateFamily.GammaOfDeviation => -2,
        _ => 1,
    };

    private bool IsProper => B > 0 && Family switch
    {
        ConjugateFamily.Normal => double.IsFinite(A / B),
        ConjugateFamily.Beta => A is > 0 and < 1e300,
        _ => A / Power is > 0 and < 1e300,
    };

    /// <summary>False, with the coordinate as it was, if no family fits.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Step(Machine machine, Site site, ref SiteTuning tuning, Iteration iteration)
    {
        var searches = iteration.Number == 0 || (iteration.IsWarmup && long.IsPow2(iteration.Number));
        if (tuning.Family == ConjugateFamily.None && !searches)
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

        var (present, law) = (Probe(start), tuning.Family == ConjugateFamily.None ? default : Fit(site, tuning.Family, probes));
        if (!law.IsProper)
        {
            return false;
        }

        var next = Probe(law.Draw(iteration));
        var logRatio = law.Misfit(present, next);
        tuning.Family = Math.Abs(logRatio) < 0.01 ? tuning.Family : ConjugateFamily.None;
        if (!(Maths.Log(iteration.Uniform()) < logRatio))
        {
            next = Probe(start);
        }

        tuning.Learn(next.U - start, iteration);
        return true;
    }

    private static ConjugateFamily Search(
        Site site, ReadOnlySpan<(double U, double Log)> probes, ReadOnlySpan<(double U, double Log)> tests)
    {
        var (best, least) = (ConjugateFamily.None, Tolerance + (1e-12 * Math.Abs(probes[0].Log)));
        for (var family = ConjugateFamily.Normal; family <= ConjugateFamily.Beta; family++)
        {
            var law = Fit(site, family, probes);
            if (law.IsProper && Math.Abs(law.Misfit(probes[0], tests[0])) + Math.Abs(law.Misfit(probes[0], tests[1])) is var error
                && error < least)
            {
                (best, least) = (family, error);
            }
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private static Conjugate Fit(Site site, ConjugateFamily family, ReadOnlySpan<(double U, double Log)> probes)
    {
        var (parameter, width) = (site.Parameter, site.Parameter.Width);
        var origin = family switch
        {
            not ConjugateFamily.Beta => probes[0].U,
            _ when parameter.Constraint == VectorConstraint.Simplex => Constraints.StickShift(width, site.Element % (width - 1)),
            _ => 0,
        };
        var law = new Conjugate(family, origin);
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
        if (Family != ConjugateFamily.Beta)
        {
            return (u, Family == ConjugateFamily.Normal ? -u * u : -Maths.Exp(Power * u));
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
    private double Draw(Iteration iteration) => Origin + Family switch
    {
        ConjugateFamily.Normal => (A / (2 * B)) + (iteration.Normal() / Math.Sqrt(2 * B)),
        ConjugateFamily.Beta => Gamma.DrawLog(iteration.Stream, A) - Gamma.DrawLog(iteration.Stream, B),
        _ => (Gamma.DrawLog(iteration.Stream, A / Power) - Maths.Log(B)) / Power,
    };
}
