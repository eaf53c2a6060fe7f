using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: location, scale. A subclass gives the law at location 0 and scale 1.</summary>
internal abstract class LocationScaleDistribution(string name)
    : UnivariateDistribution(name, new Signature(new("location", Domain.Finite), new("scale", Domain.Positive)))
{
    public sealed override PercentileForm ByPercentiles => new(Domain.Finite, (low, high, _) =>
    {
        var (location, scale) = PercentileFits.LocationAndScale(low, high, StandardQuantile);
        return [location, scale];
    });

    public sealed override Formula LogDensity(Formula x, Formula[] a) => StandardLogDensity((x - a[0]) / a[1]) - Log(a[1]);

    public sealed override Tails Cdf(Formula x, Formula[] a) => StandardCdf((x - a[0]) / a[1]);

    public sealed override Formula Quantile(Tails p, Formula[] a) => a[0] + (a[1] * StandardQuantile(p));

    protected abstract Formula StandardLogDensity(Formula z);

    protected abstract Tails StandardCdf(Formula z);

    protected abstract Formula StandardQuantile(Tails p);
}
