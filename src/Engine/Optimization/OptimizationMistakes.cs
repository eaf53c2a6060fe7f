using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Optimization;

/// <summary>Models and options that cannot be optimised.</summary>
internal static class OptimizationMistakes
{
    public static ModelException NotSearchable(ModelInput input) => Mistake.Of(
        FaultCode.Shape, $"the input '{input.Name}' is {input.Value.Shape}, but {Option("over")} takes a number or a vector with elements");

    public static ModelException TooManyDimensions(int count) =>
        Mistake.Of(FaultCode.Limit, $"{Option("over")} names {count} numbers; the limit is {OptimizationOptions.MaxDimensions}");

    public static ModelException Observes(SourceSpan span) => Mistake.At(
        FaultCode.Unsupported,
        span,
        $"{Option("maximize")} and {Option("minimize")} take no observations",
        $"To fit the inputs to them, give {Option("likelihood")}.");

    public static ModelException NoLikelihood() => Mistake.Of(
        FaultCode.Unsupported,
        $"{Option("likelihood")} needs a model with 'observe' or 'score'",
        $"To optimise an output, give {Option("maximize")} or {Option("minimize")}.");

    public static ModelException ArrayObjective(ModelOutput output) => Mistake.Of(
        FaultCode.Shape,
        $"the output '{output.Name}' is {output.Shape}, but the objective must be one number",
        $"Name an element: {output.Name}{output.Shape.Subscript(0)}");

    public static ModelException Unread(string input) =>
        Mistake.Of(FaultCode.Input, $"the model never reads the input '{input}', so every value of it is as good as another");

    public static ModelException TooManyDraws(long most) => Mistake.Of(
        FaultCode.Limit,
        $"a chain can hold {Mistake.Count(most)} draws of this model's unobserved values",
        $"Give fewer {Option("samples")}, or more {Option("chains")}.");

    public static ModelException RandomlyDrawn(PriorDraw draw) => Mistake.At(
        FaultCode.Unsupported,
        draw.Law.Span,
        $"EM cannot integrate out '{draw.Prior.Name}', which is drawn under a random condition or loop bound",
        "Draw the largest array that can be needed before the branch or loop, and read a part of it.");

    public static ModelException NoChain(Diagnostic cause) =>
        new(
            cause.WithRemedy($"EM starts at the inputs' own values; {Option("set")} can give ones that make the data possible."),
            isFault: true);

    public static Diagnostic NoneFeasible(Diagnostic? cause) => new(
        FaultCode.Impossible,
        cause?.Location,
        $"the objective has no value at any point that was tried: {cause?.Cause ?? "no sample counts towards it"}",
        $"Check the ranges of {Option("over")}, or give an input a value that works with {Option("set")}; the search starts there.")
    {
        Sample = cause?.WithRemedy(null).Sample,
    };
}
