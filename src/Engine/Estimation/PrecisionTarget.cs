namespace Ulam.Engine.Estimation;

/// <param name="HalfWidth">The widest half-interval that is accepted; positive.</param>
/// <param name="IsRelative">Whether it is a fraction of the estimate's magnitude (0.001 for 0.1%).</param>
internal readonly record struct PrecisionTarget(double HalfWidth, bool IsRelative)
{
    public double HalfWidthAt(double estimate) => IsRelative ? HalfWidth * Math.Abs(estimate) : HalfWidth;
}
