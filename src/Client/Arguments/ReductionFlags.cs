using System.CommandLine;
using System.Globalization;
using Ulam.Engine.Experiments;
using Ulam.Silo.CommandLine;
using static Ulam.Client.Arguments.Quantities;

namespace Ulam.Client.Arguments;

/// <summary>The options of <c>run</c> that reduce its variance or its bias, or vary its inputs.</summary>
internal static class ReductionFlags
{
    private static readonly Flag Design =
        new Flag("--design", "NAME", "How to spread the samples: random, antithetic, lhs, stratified or sobol.")
            .Offering("random", "antithetic", "lhs", "stratified", "sobol");
    private static readonly Flag Strata = new("--strata", "N", "For --design stratified and for 'stratify' (default 100).");
    private static readonly Flag Allocation = new Flag("--allocation", "NAME", "Samples to strata: proportional, or optimal by a pilot.")
        .Offering("proportional", "optimal");
    private static readonly Flag Tilt = new("--tilt", "OUTPUT", "Shift the draws towards what matters to this output, by a pilot.");
    private static readonly Flag Multilevel = new(
        "--multilevel", "INPUT", "Double this number of steps until --precision is met, bias included.");
    private static readonly Flag Extrapolate = new("--extrapolate", "INPUT", "Report 2 f(2n) - f(n) for this number of steps n.");

    private static readonly Option<string[]> Sweep = new("--sweep")
    {
        HelpName = "NAME=VALUES",
        Description = "Run at each of 1,2,3, or at 11 even points of 0..1:11, on common random numbers. Several make a grid.",
    };

    public static Option[] All { get; } = [Design, Strata, Allocation, Tilt, Multilevel, Extrapolate, Sweep];

    public static SimulationRequest Read(ParseResult line, SimulationRequest request) => request with
    {
        Design = Design.Value(line, ParseDesign) ?? request.Design,
        Strata = (int?)Strata.Count(line, 2, ReductionOptions.MaxStrata) ?? request.Strata,
        IsAllocationOptimal = Allocation.Value(line, ParseAllocation) ?? false,
        Tilt = Tilt.Text(line),
        Multilevel = Multilevel.Text(line),
        Extrapolate = Extrapolate.Text(line),
        Sweep = Array.ConvertAll(line.GetValue(Sweep) ?? [], ParseSweep),
    };

    private static SamplingDesign ParseDesign(string text) => text.ToLowerInvariant() switch
    {
        "random" => SamplingDesign.Random,
        "antithetic" => SamplingDesign.Antithetic,
        "lhs" => SamplingDesign.LatinHypercube,
        "stratified" => SamplingDesign.Stratified,
        "sobol" => SamplingDesign.Sobol,
        _ => throw new FormatException("random, antithetic, lhs, stratified or sobol"),
    };

    private static bool ParseAllocation(string text) =>
        text is "optimal" or "proportional" ? text == "optimal" : throw new FormatException("proportional or optimal");

    private static SweptInput ParseSweep(string text)
    {
        var values = text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 }, var list] ? ParseValues(list) : null;
        return values is not null && values.All(double.IsFinite)
            ? new SweptInput { Input = text.Split('=')[0].Trim(), Values = values }
            : throw new CommandException(
                $"--sweep is '{text}', but must be NAME=1,2,3, NAME=1..5 or NAME=FIRST..LAST:POINTS, as in 0..1:11, "
                    + $"with {ReductionOptions.MaxSweepPoints} values at most");
    }

    private static double[]? ParseValues(string text) => text.Replace("_", "").Split("..") switch
    {
        [var list] => Array.ConvertAll(list.Split(','), NumberOrPercentage),
        [var first, var rest] => rest.Split(':') switch
        {
            [var last] => Spread(Number(first), Number(last), Number(last) - Number(first) + 1),
            [var last, var count] => Spread(NumberOrPercentage(first), NumberOrPercentage(last), Number(count)),
            _ => null,
        },
        _ => null,
    };

    private static double[]? Spread(double first, double last, double count)
    {
        // Rounded to 15 digits, so that the fourth of 0..1:11 is the 0.3 that --set would give.
        double At(int k) => Number((((first * (count - 1 - k)) + (last * k)) / (count - 1)).ToString("G15", CultureInfo.InvariantCulture));
        var isValid = count is >= 2 and <= ReductionOptions.MaxSweepPoints && double.IsInteger(count);
        return isValid ? [.. Enumerable.Range(0, (int)count).Select(At)] : null;
    }
}
