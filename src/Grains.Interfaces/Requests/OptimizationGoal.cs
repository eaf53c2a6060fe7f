namespace Ulam;

/// <summary>What a search over inputs seeks.</summary>
public enum OptimizationGoal
{
    /// <summary>The greatest mean of an output.</summary>
    Maximize = 0,

    /// <summary>The least mean of an output.</summary>
    Minimize = 1,

    /// <summary>The greatest likelihood of the model's observations, with its draws integrated out.</summary>
    Likelihood = 2,
}
