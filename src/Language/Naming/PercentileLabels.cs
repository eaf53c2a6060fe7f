using System.Globalization;
using System.Text.RegularExpressions;
using Ulam.Language.Diagnostics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics.Distributions;

namespace Ulam.Language.Naming;

/// <summary>Reads labels such as p5 and p97.5, by which two percentiles stand in for a distribution's arguments.</summary>
internal static partial class PercentileLabels
{
    private const string Form = "A percentile is named by its percentage, above 0 and below 100: p5, p50, p97.5, p0.1.";

    /// <summary>The signature that the call's labels spell; null if none of them is a percentile.</summary>
    public static Signature? SignatureOf(CallSyntax call, Distribution distribution)
    {
        NameSyntax[] labels = [.. call.Arguments.Select(argument => argument.Label).OfType<NameSyntax>().Where(IsPercentile)];
        if (labels.Length == 0)
        {
            return null;
        }

        var name = distribution.Name;
        if (distribution.ByPercentiles is not { } form)
        {
            throw At(labels[0].Span, $"{name} cannot be given by percentiles", distribution.IsDiscrete
                ? null
                : "Two percentiles can give a continuous distribution with two parameters, and metalog(probabilities, values) takes more.");
        }

        if (labels.Length != 2 || call.Arguments.Count != 2 + form.Others.Length)
        {
            var others = string.Concat(form.Others.Select(parameter => $"{parameter.Name}, "));
            throw At(
                call.Span,
                $"{name} takes two percentiles, and {(form.Others is [var other] ? $"its {other.Name}" : "no other argument")} with them",
                $"Write {name}({others}p5: ..., p95: ...).{(labels.Length > 2 ? " metalog(probabilities, values) takes more." : "")}");
        }

        var levels = labels.Select(label => (label.Name, Probability: ProbabilityOf(label))).OrderBy(level => level.Probability);
        var (low, high) = (levels.First(), levels.Last());
        if (low.Probability == high.Probability)
        {
            throw At(labels[1].Span, $"the percentile {labels[1].Span.Brief} is given twice", null);
        }

        // Whoever writes p0.05 and p0.95 means probabilities, and would silently get a far wider law.
        return high.Probability >= 0.01
            ? form.For(distribution, low, high)
            : throw At(call.Span, $"{labels[0].Span.Brief} and {labels[1].Span.Brief} are both below 1%", Form);
    }

    private static bool IsPercentile(NameSyntax label) => label.Name is ['p', >= '0' and <= '9', ..];

    /// <summary>Three digits are refused, since p025 may mean 2.5% or 25%.</summary>
    private static double ProbabilityOf(NameSyntax label)
    {
        var percentage = Percentage().IsMatch(label.Name) ? label.Name[1..].Replace('_', '.') : "0";
        var probability = double.Parse($"{percentage}e-2", CultureInfo.InvariantCulture);
        return probability > 0 ? probability : throw At(label.Span, $"'{label.Span.Brief}' is not a percentile", Form);
    }

    private static ModelException At(SourceSpan span, string cause, string? remedy) => Mistake.At(FaultCode.Name, span, cause, remedy);

    [GeneratedRegex("^p[0-9]{1,2}([._][0-9]{1,8})?$")]
    private static partial Regex Percentage();
}
