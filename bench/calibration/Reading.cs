using System.Globalization;
using Ulam.Engine.Jobs;

namespace Ulam.Calibration;

/// <summary>One estimate of a result, with its 95% interval, and whether a warning bears on it.</summary>
internal sealed record Reading(double Estimate, double Lower, double Upper, bool IsWarned)
{
    private const double Z95 = 1.959963984540054;

    /// <summary>The standard error that was reported, if any.</summary>
    public double Error { get; init; } = (Upper - Lower) / 2 / Z95;

    public static Reading Of(JobSummary result, Answer answer)
    {
        bool Warns(string? name) => result.Warnings.Any(warning => warning.Output is null || warning.Output == name);
        OutputSummary Output(string name) => result.Outputs.Single(output => output.Name == name);
        Reading Around(double mean, double error, string? name) => new(mean, mean - (Z95 * error), mean + (Z95 * error), Warns(name));
        Reading OfInterval(OutputSummary output) =>
            new(output.Mean, output.Lower, output.Upper, Warns(output.Name)) { Error = output.StandardError };
        Reading OfMean(OutputSummary output) => output switch
        {
            { Bootstrap: { } bootstrap } => OfInterval(output) with { Estimate = bootstrap.Estimate },
            _ when answer.Tolerance is { } tolerance => Around(output.Mean, tolerance / Z95, output.Name),

            // A posterior's own interval is a credible one, so its mean is judged by the Monte Carlo error.
            _ when result.Posterior is not null => Around(output.Mean, output.StandardError, output.Name),
            _ => OfInterval(output),
        };

        switch (answer.Figure.Split(' '))
        {
            case ["log_evidence"]:
                return Around(result.Posterior!.LogEvidence, result.Posterior.LogEvidenceError, null);
            case ["best", var input]:
                var point = result.Optimum!.Best.Single(best => best.Name == input).Value;
                return Around(point.Elements[0], answer.Tolerance!.Value / Z95, null);
            case ["last", var name]:
                return OfInterval(result.Sweep[^1].Outputs.Single(output => output.Name == name));
            case ["difference", var name]:
                return OfInterval(result.Sweep[^1].Differences.Single(output => output.Name == name));
            case [var kind and ("quantile" or "tail_mean"), var p, var name]:
                var found = Output(name).Quantiles.Single(quantile => quantile.P == double.Parse(p, CultureInfo.InvariantCulture));
                return kind == "quantile"
                    ? new Reading(found.Value, found.Lower, found.Upper, Warns(name))
                    : new Reading(found.TailMean, found.TailMeanLower, found.TailMeanUpper, Warns(name));
            default:
                return OfMean(Output(answer.Figure));
        }
    }

    /// <summary>Whether a result has this figure. Not every method that suits a problem gives all of its answers.</summary>
    public static bool Exists(JobSummary result, Answer answer) => answer.Figure.Split(' ')[0] switch
    {
        "log_evidence" => !double.IsNaN(result.Posterior!.LogEvidence),
        "quantile" or "tail_mean" => result.Outputs[0].Quantiles.Count > 0,
        _ => true,
    };

    public bool Covers(double truth) => Lower <= truth && truth <= Upper;

    /// <summary>
    /// The distance from the truth in errors. Where the interval is longer on that side, an error is that length over 1.96.
    /// </summary>
    public double ErrorsOff(double truth)
    {
        var arm = truth > Estimate ? Upper - Estimate : Estimate - Lower;
        return truth == Estimate ? 0 : Math.Abs(truth - Estimate) / double.MaxNumber(Error, arm / Z95);
    }
}
