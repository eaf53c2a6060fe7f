using System.Text.Json;
using Ulam.Client.Arguments;

namespace Ulam.Client.Output;

internal static class ResultJson
{
    public static string Of(JobResult result) => Json.Document(json =>
    {
        json.WriteString("job", result.Id);
        json.WriteString("kind", result.Kind);
        json.WriteString("state", StatusText.Name(result.State));
        json.WriteNumber("seed", result.Seed);
        json.WriteString("generator", result.Generator.Name());
        json.WriteFigure("confidence", result.Confidence);
        json.WriteNumber("samples", result.Samples);
        if (result.RequestedSamples is { } requested)
        {
            json.WriteNumber("requested_samples", requested);
        }

        json.WriteString("stop", result.Stop);
        json.WriteStartObject("timing");
        json.WriteFigure("seconds", result.Elapsed.TotalSeconds);
        json.WriteEndObject();
        if (result.Failure is { } failure)
        {
            json.WriteString("error", failure.Message);
        }

        WriteFindings(json, result);
    });

    /// <summary>For draws that no job made.</summary>
    public static string OfDraws(JobResult result) => Json.Document(json =>
    {
        json.WriteString("kind", result.Kind);
        json.WriteFigure("confidence", result.Confidence);
        json.WriteNumber("samples", result.Samples);
        WriteFindings(json, result);
    });

    private static void WriteFindings(Utf8JsonWriter json, JobResult result)
    {
        if (result.Posterior is { } posterior)
        {
            PosteriorOutput.Write(json, posterior);
        }

        if (result.Optimum is { } optimum)
        {
            OptimumOutput.Write(json, optimum);
        }

        json.WriteList("warnings", result.Warnings, warning =>
        {
            json.WriteString("code", warning.Code);
            json.WriteString("output", warning.Output);
            json.WriteString("message", warning.Message);
        });
        if (result.Sweep.Count > 0)
        {
            json.WriteList("sweep", result.Sweep, point => Write(json, point));
        }
        else
        {
            Write(json, "outputs", result.Outputs);
        }

        if (result.Levels.Count > 0)
        {
            json.WriteList("levels", result.Levels, level => Write(json, level));
        }
    }

    private static void Write(Utf8JsonWriter json, string name, IEnumerable<OutputResult> outputs) =>
        json.WriteMap(name, outputs, output => output.Name, output => Write(json, output));

    private static void Write(Utf8JsonWriter json, SweepPointResult point)
    {
        json.WriteStartObject("inputs");
        foreach (var (name, value) in point.Inputs)
        {
            json.WriteFigure(name, value);
        }

        json.WriteEndObject();
        Write(json, "outputs", point.Outputs);
        Write(json, "differences", point.Differences);
    }

    /// <summary>Its own mean and variance are those of the first output.</summary>
    private static void Write(Utf8JsonWriter json, LevelResult level)
    {
        json.WriteFigure("steps", level.Steps);
        json.WriteNumber("samples", level.Samples);
        if (level.Outputs is [var first, ..])
        {
            json.WriteFigure("mean", first.Mean);
            json.WriteFigure("variance", first.Variance);
        }

        Write(json, "outputs", level.Outputs);
    }

    private static void Write(Utf8JsonWriter json, OutputResult output)
    {
        json.WriteNumber("count", output.Count);
        json.WriteFigure("mean", output.Mean);
        json.WriteFigure("se", output.StandardError);
        json.WriteFigures("interval", output.Lower, output.Upper);
        json.WriteFigure("variance", output.Variance);
        json.WriteFigure("sd", output.StandardDeviation);
        json.WriteFigure("skewness", output.Skewness);
        json.WriteFigure("kurtosis", output.Kurtosis);
        json.WriteFigure("min", output.Min);
        json.WriteFigure("max", output.Max);
        json.WriteFigure("variance_ratio", output.VarianceRatio);
        if (output.Bias is { } bias)
        {
            json.WriteFigure("bias", bias);
        }

        if (output.Chains is { } chains)
        {
            PosteriorOutput.Write(json, chains);
        }

        if (output.Bootstrap is { } bootstrap)
        {
            BootstrapOutput.Write(json, bootstrap);
        }

        if (output.Quantiles.Count > 0)
        {
            json.WriteList("quantiles", output.Quantiles, quantile => Write(json, quantile));
        }

        if (output is { Histogram: { } histogram, Quantiles.Count: > 0 })
        {
            json.WriteStartObject("histogram");
            json.WriteFigures("edges", [.. histogram.Edges]);
            json.WriteFigures("shares", [.. histogram.Shares]);
            json.WriteFigure("below", histogram.Below);
            json.WriteFigure("above", histogram.Above);
            json.WriteEndObject();
        }
    }

    private static void Write(Utf8JsonWriter json, QuantileResult quantile)
    {
        json.WriteFigure("p", quantile.P);
        json.WriteFigure("value", quantile.Value);
        json.WriteFigures("interval", quantile.Lower, quantile.Upper);
        json.WriteFigure("tail_mean", quantile.TailMean);
        json.WriteFigures("tail_mean_interval", quantile.TailMeanLower, quantile.TailMeanUpper);
    }
}
