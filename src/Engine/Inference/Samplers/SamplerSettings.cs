namespace Ulam.Engine.Inference.Samplers;

/// <param name="TargetAcceptance">What NUTS tunes its step for.</param>
internal sealed record SamplerSettings(double TargetAcceptance)
{
    public const int UsualDepth = 10;

    /// <summary>A trajectory has under 2 to this power of steps.</summary>
    public int MaxDepth { get; init; } = UsualDepth;

    /// <summary>How many sets of updates take turns on one machine, and share the memory that one would have for its tuning.</summary>
    public int Sharers { get; init; } = 1;
}
