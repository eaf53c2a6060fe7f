using System.Text.Json;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Output;

/// <summary>What a result shows of a posterior, as text and as JSON.</summary>
internal static class PosteriorOutput
{
    /// <param name="result">It has a posterior.</param>
    /// <param name="withTests">Whether to show the largest Geweke z and the test of halves.</param>
    public static void Print(JobResult result, bool withTests = false)
    {
        Tabulate(result, withTests).Print();
        Console.WriteLine((withTests ? "" : $"{result.Posterior!.Sampler}: ") + Describe(result.Posterior!));
        if (result.Posterior!.Sampler == "prior")
        {
            Messages.Write("No 'observe' or 'score' depends on a draw, so this is the prior. For plain Monte Carlo, use 'ulam run'.");
        }
    }

    public static TextTable Tabulate(JobResult result, bool withTests)
    {
        var (posterior, level) = (result.Posterior!, $"{Digits.Level(result.Confidence)} interval");
        string[] figures = ["mean", "std error", "sd", level, "R-hat", "bulk ESS", "tail ESS", "Geweke z", "halves p"];
        Column[] columns = [new("output"), .. figures[..(posterior.Chains == 0 ? 4 : withTests ? 9 : 7)].Select(Column.Figures)];
        return new TextTable(columns, result.Outputs.Select(output => Row(output)[..columns.Length]));
    }

    public static string Describe(PosteriorResult posterior)
    {
        var (rates, error) = (posterior.Acceptance.Where(double.IsFinite).ToArray(), posterior.LogEvidenceError);
        var evidence = $"log evidence {Digits.Supported(posterior.LogEvidence, error)} ± {Digits.Error(error)}";
        string?[] facts = posterior.Sampler == "abc" ? [$"{posterior.Accepted:N0} accepted, within a distance of {posterior.Tolerance:G3}"]
            : posterior.Chains == 0 ? [$"ESS {posterior.EffectiveSize:N0}", evidence]
            :
            [
                $"{posterior.Chains} {(posterior.Chains == 1 ? "chain" : "chains")} of {posterior.Draws:N0} draws",
                posterior.StoredStep > 1 ? $"one in {posterior.StoredStep} stored" : null,
                rates.Length > 0 ? $"acceptance {rates.Average():F2}" : null,
                posterior.Divergences > 0 ? $"{posterior.Divergences:N0} divergent" : null,
                posterior.Powers is { } powers ? $"{powers.Count} rungs, {posterior.RoundTrips:N0} round trips, {evidence}" : null,
            ];
        return string.Join(", ", facts.OfType<string>());
    }

    /// <summary>The worst figures of any output so far; null before there are any.</summary>
    public static string? Mixing(PosteriorResult? posterior) => posterior is not { EffectiveSize: > 0 } ? null
        : $"{(double.IsNaN(posterior.RHat) ? "" : $"R-hat {posterior.RHat:F3}, ")}ESS {posterior.EffectiveSize:N0}";

    public static void Write(Utf8JsonWriter json, PosteriorResult posterior)
    {
        json.WriteString("sampler", posterior.Sampler);
        json.WriteNumber("chains", posterior.Chains);
        json.WriteNumber("divergences", posterior.Divergences);
        json.WriteFigure("ess", posterior.EffectiveSize);
        if (posterior.Sampler == "abc")
        {
            json.WriteNumber("accepted", posterior.Accepted);
            json.WriteFigure("tolerance", posterior.Tolerance);
            return;
        }

        if (posterior is { Chains: 0 } or { Sampler: "tempering" })
        {
            json.WriteFigure("log_evidence", posterior.LogEvidence);
            json.WriteFigure("log_evidence_se", posterior.LogEvidenceError);
        }

        if (posterior.Chains == 0)
        {
            return;
        }

        if (posterior.Sampler == "tempering")
        {
            json.WriteNumber("round_trips", posterior.RoundTrips);
            json.WriteFigures("powers", [.. posterior.Powers ?? []]);
            json.WriteFigures("swap_rates", [.. posterior.SwapRates ?? []]);
        }

        json.WriteFigure("rhat", posterior.RHat);
        json.WriteNumber("warmup", posterior.Warmup);
        json.WriteNumber("draws", posterior.Draws);
        json.WriteNumber("thin", posterior.Thin);
        json.WriteNumber("stored_step", posterior.StoredStep);
        json.WriteFigures("acceptance", [.. posterior.Acceptance]);
    }

    public static void Write(Utf8JsonWriter json, ChainResult chains)
    {
        json.WriteFigure("rhat", chains.RHat);
        json.WriteFigure("ess_bulk", chains.BulkSize);
        json.WriteFigure("ess_tail", chains.TailSize);
        json.WriteFigures("geweke", [.. chains.Geweke]);
        json.WriteFigure("halves_p", chains.HalvesP);
    }

    private static string[] Row(OutputResult output)
    {
        var (error, chains) = (Digits.ErrorOf(output), output.Chains!);
        static string Show(double value, string format) =>
            double.IsNaN(value) ? "-" : double.IsInfinity(value) ? "inf" : value.ToString(format, null);

        // A tail quantile is known less well than the mean, and gets one digit less.
        var ofEnds = Digits.ErrorOnLattice(10 * error, output.Lower, output.Upper);
        return
        [
            output.Name,
            Digits.Supported(output.Mean, error),
            Digits.Error(output.StandardError),
            Digits.Supported(output.StandardDeviation, 3 * error),
            double.IsNaN(output.Lower) ? "-" : $"[{Digits.Supported(output.Lower, ofEnds)}, {Digits.Supported(output.Upper, ofEnds)}]",
            Show(chains.RHat, "F3"),
            Show(chains.BulkSize, "N0"),
            Show(chains.TailSize, "N0"),
            Show(chains.Geweke.DefaultIfEmpty(double.NaN).MaxBy(Math.Abs), "F1"),
            Show(chains.HalvesP, "F3"),
        ];
    }
}
