namespace Ulam.Engine.Jobs;

/// <summary>The kinds of <see cref="JobWarning"/>. Programs read these names, so none may change.</summary>
internal static class WarningCode
{
    public const string ControlMismatch = "control-mismatch";
    public const string DegenerateBootstrap = "degenerate-bootstrap";
    public const string DegenerateWeights = "degenerate-weights";
    public const string Divergences = "divergences";
    public const string FewEvents = "few-events";
    public const string HeavyTail = "heavy-tail";
    public const string HighRHat = "high-rhat";
    public const string LowBfmi = "low-bfmi";
    public const string LowEss = "low-ess";
    public const string MaxDepth = "max-depth";
    public const string NoCurvature = "no-curvature";
    public const string NoTilt = "no-tilt";
    public const string PrecisionNotMet = "precision-not-met";
    public const string RangeEnd = "range-end";
    public const string SeveralModes = "several-modes";
    public const string SmallSample = "small-sample";
}
