namespace Ulam.Engine.Optimization;

/// <summary>How one annealing chain ended, in units of the objective that is maximised.</summary>
/// <param name="Value">The best that it saw.</param>
/// <param name="LateGain">How much of that came in its last steps; NaN if that is not known.</param>
/// <param name="LastTemperature">It could not tell apart values that differ by about this much.</param>
internal readonly record struct SearchEnd(double Value, double LateGain, double LastTemperature);
