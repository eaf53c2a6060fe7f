using Ulam.Engine.Execution;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Resampling;

/// <summary>Models and options that cannot be bootstrapped.</summary>
internal static class BootstrapMistakes
{
    public static ModelException NoData() => Mistake.Of(
        FaultCode.Input,
        "the model has no vector or matrix input to resample",
        $"Declare the data as an input, and give it with {Option("data")} or {Option("set")}.");

    public static ModelException NotRows(ModelInput input) => Mistake.Of(
        FaultCode.Shape,
        $"the input '{input.Name}' is {input.Value.Shape}, but resampling needs at least 2 rows",
        $"{Option("resample")} names the inputs to resample.");

    public static ModelException UnequalRows(ModelInput first, ModelInput other) => Mistake.Of(
        FaultCode.Shape,
        $"resampled inputs share one row index, but '{first.Name}' has {first.Value.Shape.Rows} rows "
            + $"and '{other.Name}' has {other.Value.Shape.Rows}",
        $"Name those that are columns of one table: {Option("resample", first.Name)}");

    public static ModelException BlockTooLong(long block, int rows) =>
        Mistake.Of(FaultCode.Option, $"{Option("block")} is {block}, but must be less than the {rows} rows of the data");

    public static ModelException Draws(SourceSpan span) => Mistake.At(
        FaultCode.Unsupported,
        span,
        "a bootstrapped statistic must depend on the data alone, and cannot draw",
        $"For a parametric or residual bootstrap use '{Command("run")}', where x[1..n] ~ empirical(data) resamples.");

    public static ModelException Weighs(SourceSpan span) => Mistake.At(
        FaultCode.Unsupported,
        span,
        $"'{Command("bootstrap")}' cannot weigh its resamples",
        "Compute the statistic, and report it with 'output'.");

    public static ModelException Ratio(ModelOutput output) => Mistake.At(
        FaultCode.Unsupported,
        output.Denominator!.Origin,
        "'per' is a ratio of means over samples, which is no statistic of the data",
        "Write the ratio with /.");

    public static ModelException TooManyStatistics(int count) =>
        Mistake.Of(FaultCode.Limit, $"the outputs have {count} numbers; a bootstrap takes 1 to {BootstrapOptions.MaxStatistics}");

    public static ModelException ErrorShape(ModelOutput statistic, ModelOutput error) =>
        Mistake.Of(
            FaultCode.Shape, $"{Option("studentize")} pairs '{statistic.Name}', {statistic.Shape}, with '{error.Name}', {error.Shape}");

    public static Diagnostic InResample(SampleFault fault) => fault.Fault.In(new(SampleKind.Resample, fault.Sample)) with
    {
        Remedy = fault.Fault.Remedy
            ?? "A resample may repeat one row throughout. 'output x = e when c' leaves out those in which c fails.",
    };
}
