namespace Ulam.Engine.Optimization;

/// <summary>How one annealing chain ended, in units of the objective that is maximised.</summary>
/// <param name="Best">The best point that it saw.</param>
/// <param name="LateGain">How much of that came in its last steps; NaN if that is not known.</param>
/// <param name="Scale">By about how much the better of its random points differed.</param>
internal readonly record struct SearchEnd(Candidate Best, double LateGain, double Scale)
{
    public double Value => Best.Value;
}
