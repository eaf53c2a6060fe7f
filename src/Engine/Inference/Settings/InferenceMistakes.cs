using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Inference.Settings;

/// <summary>Models and options that a sampler cannot take. Each names one that can, if there is one.</summary>
internal static class InferenceMistakes
{
    public static ModelException DensityTooLarge(SourceSpan span) => Mistake.At(
        FaultCode.Limit,
        span,
        $"here the log density grows past the limit of {Mistake.Count(InferenceLimits.Operations)} operations or "
            + $"{Mistake.Count(InferenceLimits.DensityNumbers)} numbers, counting each step of a loop",
        $"An operation on a whole vector counts once, as in observe y ~ normal(a + b * x, sd). "
            + $"{Option("sampler", "importance")} has no such limit.");

    public static Diagnostic LoopTooLong(SourceSpan span) => new(
        FaultCode.TooManySteps,
        span.Locate(),
        $"this loop takes more than {Mistake.Count(InferenceLimits.RandomSteps)} steps at a point that a chain tried",
        $"Bound the parameters that decide its length with 'in', or use {Option("sampler", "importance")}, "
            + $"whose limit is {Option("max-steps")}.");

    public static ModelException TooManyParameters(SourceSpan span) =>
        Mistake.At(FaultCode.Limit, span, $"the parameters grow past the limit of {Mistake.Count(InferenceLimits.Coordinates)} numbers");

    public static ModelException TooManyChains(int chains, long most) => Mistake.Of(
        FaultCode.Limit,
        $"{chains} chains of this model are too large to store",
        most > 0 ? (Phrase)$"Use {Option("chains", most)} or fewer." : null);

    public static ModelException RandomlyDrawn(PriorDraw draw) => draw.Unsupported(
        $"the parameter '{draw.Prior.Name}' is drawn under a random condition or loop bound, so the number of parameters would vary",
        $"Draw the largest array that can be needed before the branch or loop, and read a part of it; "
            + $"or use {Option("sampler", "importance")}.");

    public static ModelException NoDensity(PriorDraw draw) => draw.Unsupported(
        $"a chain cannot move the parameter '{draw.Prior.Name}', since it needs a density that {draw.Law.Distribution.Name} does not give",
        $"Use {Option("sampler", "importance")}.");

    public static ModelException Improper(PriorDraw draw) => draw.Unsupported(
        $"no 'observe' or 'score' depends on '{draw.Prior.Name}', and {draw.Law.Distribution.Name}() alone is no distribution",
        "Give it a proper prior, or use it in an observation.");

    public static ModelException Unproposable(PriorDraw draw, string sampler) => draw.Unsupported(
        $"the {sampler} sampler draws from the prior, and cannot draw from {draw.Law.Distribution.Name}()",
        $"Add a proposal with 'via', or use {Option("sampler", "auto")}.");

    public static ModelException CannotTemper(PriorDraw draw) => draw.Unsupported(
        $"tempering starts from draws of the prior, and cannot draw '{draw.Prior.Name}' from {draw.Law.Distribution.Name}()",
        "Give it a proper prior, such as a uniform or a normal that spans all plausible values.");

    public static ModelException Unobservable(SourceSpan span, Shape shape, int element) => Mistake.At(
        FaultCode.Impossible,
        span,
        $"element {shape.Subscript(element)}, in row {(element / shape.Columns) + 1}, has probability 0 whatever the parameters are");

    public static ModelException Discrete(PriorDraw draw) => draw.Unsupported(
        $"nuts moves only continuous parameters, and '{draw.Prior.Name}' is discrete",
        $"{Option("sampler", "auto")} mixes nuts with discrete updates; gibbs, slice and metropolis take the model too.");

    public static ModelException BadStart(string what) => Mistake.Of(FaultCode.Option, $"{Option("init")} gives {what}");

    public static ModelException StartUnused(string sampler) =>
        Mistake.Of(FaultCode.Option, $"the {sampler} sampler starts from its own proposals, and takes no {Option("init")}");

    private static ModelException Unsupported(this PriorDraw draw, Phrase cause, Phrase remedy) =>
        Mistake.At(FaultCode.Unsupported, draw.Law.Span, cause, remedy);
}
