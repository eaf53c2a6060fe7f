using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Engine.Simulation;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

internal static class RunCommand
{
    private const long PrecisionCap = 1_000_000_000_000;

    private static readonly Flag Samples = new("--samples", "N", "How many samples (default 1e6); with --precision or --time, the cap.");
    private static readonly Flag Precision = new("--precision", "H", "Stop once every interval's half-width is at most H: 0.01 or 0.1%.");
    private static readonly Flag Time = new("--time", "T", "Stop after this long: 30s, 5m, 1h30m.");
    private static readonly Flag Quantiles = new("--quantiles", "P,...", "Also give these quantiles, with tail means: 0.5,0.995.");

    public static Command Define() => Submission.Define(new Command("run", "Estimate a model's outputs by Monte Carlo.")
    {
        Samples,
        Precision,
        Time,
        Quantiles,
    }.With(ReductionFlags.All).With(DrawsFile.Flag), ReadMethod);

    public static SimulationRequest ReadMethod(ParseResult line)
    {
        var precision = Precision.Value(line, Quantities.ParsePrecision);
        var time = Time.Value(line, Quantities.ParseDuration);
        var usual = precision is not null ? PrecisionCap
            : time is not null ? SimulationOptions.MaxSamples
            : new SimulationRequest().Samples;
        var method = ReductionFlags.Read(line, new SimulationRequest
        {
            Samples = Samples.Samples(line) ?? usual,
            Precision = precision?.HalfWidth,
            IsPrecisionRelative = precision?.IsRelative ?? false,
            TimeLimit = time,
            Quantiles = Quantiles.Reference(line, Quantities.ParseProbabilities) ?? [],
        });
        if (DrawsFile.Flag.Text(line) is not null)
        {
            SampleRows.Check(method);
        }

        return method;
    }
}
