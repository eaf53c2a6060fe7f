using Ulam.Numerics.Statistics;

namespace Ulam.Engine.Resampling;

/// <summary>What is known of one reported number before any resampling.</summary>
/// <param name="Name">With its subscript.</param>
/// <param name="Estimate">Its value on the data; NaN if its condition fails there.</param>
/// <param name="Influence">From its values with one group of rows left out.</param>
/// <param name="IsFixed">Whether it depends on no resampled input.</param>
/// <param name="ErrorColumn">The statistic that is its standard error, if it is studentised.</param>
internal sealed record Statistic(string Name, double Estimate, Influence Influence, bool IsFixed, int? ErrorColumn)
{
    /// <summary>A few units in the last place.</summary>
    private const double Rounding = 2e-15;

    public Moments Jackknife => Influence.Moments;

    /// <summary>How far a replicate may lie from the estimate and tie with it: the same rows in another order round otherwise.</summary>
    public double Slack => (Rounding * Math.Abs(Estimate)) + (1e-9 * (Jackknife.Max - Jackknife.Min));

    /// <summary>Efron's (1987), from the influence of each group. NaN if no group has any.</summary>
    public double Acceleration =>
        Jackknife.Max - Jackknife.Min > Slack ? -Jackknife.Skewness / (6 * Math.Sqrt(Jackknife.Count)) : double.NaN;
}
