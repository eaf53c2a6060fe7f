namespace Ulam.Client.Rng;

/// <param name="Test">The test's name.</param>
/// <param name="Statistic">What it measured.</param>
/// <param name="P">The chance that truly random numbers give a statistic at least as large.</param>
/// <param name="LowerP">The chance that they give one at most as large: numbers can also be too even.</param>
internal sealed record Verdict(string Test, double Statistic, double P, double LowerP)
{
    public const double FailLevel = 1e-6;
    public const double SuspectLevel = 1e-3;

    public bool Fails => Math.Min(P, LowerP) < FailLevel;

    public string Word => Math.Min(P, LowerP) switch
    {
        _ when Fails => "fail",
        < SuspectLevel => "suspect",
        _ => "pass",
    };
}
