using Ulam.Engine.Inference.Tracing;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;
using static Ulam.Language.Passes.ModelWriter;

namespace Ulam.Engine.Tilting;

/// <summary>
/// A number that decides a comparison, a minimum, a maximum or an absolute value, over all the times that it is computed.
/// </summary>
/// <param name="Highest">Its greatest value in a sample; -inf if it was never computed.</param>
/// <param name="Lowest">Its least; inf if it was never computed.</param>
/// <param name="IsMargin">Whether a comparison holds where it is above 0.</param>
internal sealed record Probe(Variable Highest, Variable Lowest, bool IsMargin);

/// <summary>
/// Rewrites a model for a search that goes where its draws never would. A sample that has a fault there, or loops on and on, is marked
/// and left. The others record the <see cref="Probe"/>s that an output depends on.
/// </summary>
internal sealed class ProbedModel : ModelPass
{
    /// <summary>A longer array is probed as one number, by its extremes.</summary>
    private const int LongestByElement = 8;

    private const int MostProbedNumbers = 48;

    private readonly Label end = new();
    private readonly double mostSteps;
    private readonly Dictionary<Statement, List<Statement>> recordings = new(ReferenceEqualityComparer.Instance);
    private readonly List<Probe> probes = [];

    /// <param name="model">Bound under a scheme.</param>
    /// <param name="output">Null for no probes.</param>
    /// <param name="mostSteps">Those of all its loops of random length together.</param>
    public ProbedModel(Model model, ModelOutput? output, double mostSteps)
        : base(model)
    {
        this.mostSteps = mostSteps;
        (HasEnded, Steps) = (Writer.NewVariable(Shape.Scalar), Writer.NewVariable(Shape.Scalar));
        if (output is not null)
        {
            ChooseProbes(model.Body, new DataFlow(model.Body).Upstream(output.Variables));
        }

        Statement[] body =
        [
            new Assign(HasEnded, new Constant(0)),
            new Assign(Steps, new Constant(0)),
            .. probes.Select(probe => new Assign(probe.Highest, new Constant(double.NegativeInfinity))),
            .. probes.Select(probe => new Assign(probe.Lowest, new Constant(double.PositiveInfinity))),
            new Scope(end, [.. RewriteBlock(model.Body), new Assign(HasEnded, new Constant(1))]),
        ];
        Results = [HasEnded, Steps, model.Scheme!.Dimensions, .. probes.SelectMany(probe => new[] { probe.Highest, probe.Lowest })];
        Model = (model with { Controls = [] }).WithBody(body, [model.Weight, .. Results]);
    }

    /// <summary>That of the model as it was: here, whatever follows a check varies.</summary>
    public Variation OwnVariation => Source.Variation;

    /// <summary>Ends as 1 in a sample that ran to its end. In any other, nothing else has a meaning.</summary>
    public Variable HasEnded { get; }

    public Variable Steps { get; }

    public IReadOnlyList<Probe> Probes => probes;

    /// <summary>What can be read after a sample, beside the outputs and the weight.</summary>
    public Variable[] Results { get; }

    /// <summary>The choices inside a draw are no part of the event.</summary>
    private static IEnumerable<Statement> OutsideDraws(Statement[] block) => block
        .Where(statement => statement is not IDraw)
        .SelectMany(statement => statement.Blocks.SelectMany(OutsideDraws).Prepend(statement));

    private static IEnumerable<(Expression Value, bool IsMargin)> Deciders(Statement statement)
    {
        var ofExpressions = statement.Expressions.SelectMany(Deciders);
        return statement is Compute { Arguments: [var array] } compute
            && (compute.Function == Reductions.Min || compute.Function == Reductions.Max)
            ? ofExpressions.Append((array.Source, false))
            : ofExpressions;
    }

    private static IEnumerable<(Expression Value, bool IsMargin)> Deciders(Expression expression)
    {
        var (function, operands) = ((expression as Map)?.Function, expression.Operands);
        var inner = operands.SelectMany(Deciders);
        if (function == Logic.Less || function == Logic.LessOrEqual)
        {
            return inner.Append((Apply(Arithmetic.Subtract, operands[1], operands[0]), true));
        }

        if (function == Logic.Equal || function == Logic.NotEqual)
        {
            return inner.Append((Apply(Arithmetic.Subtract, operands[1], operands[0]), false));
        }

        var picksASide = function == Arithmetic.Min || function == Arithmetic.Max || function == Arithmetic.Clamp
            || function == Arithmetic.Abs || function == Arithmetic.Floor || function == Arithmetic.Sign;
        return picksASide ? inner.Concat(operands.Select(operand => (operand, false))) : inner;
    }

    /// <summary>Where there are too many, those nearest the output are taken.</summary>
    private void ChooseProbes(Statement[] body, HashSet<object> needed)
    {
        var relevant = OutsideDraws(body).Where(statement => statement is not Require)
            .Where(statement => needed.Contains(statement is Write write ? write.Target : statement));
        var numbers = 0;
        foreach (var statement in relevant.Reverse())
        {
            var deciders = Deciders(statement).Where(each => each.Value.Shape.Size > 0 && OwnVariation.Varies(each.Value));
            foreach (var (value, isMargin) in deciders)
            {
                var shape = value.Shape.Size <= LongestByElement ? value.Shape : Shape.Scalar;
                numbers += shape.Size;
                if (numbers > MostProbedNumbers)
                {
                    return;
                }

                probes.Add(new Probe(Writer.NewVariable(shape), Writer.NewVariable(shape), isMargin));
                recordings.TryAdd(statement, []);
                recordings[statement].AddRange(Record(probes[^1], value));
            }
        }
    }

    private IEnumerable<Statement> Record(Probe probe, Expression value)
    {
        var held = Writer.NewVariable(value.Shape);
        yield return new Assign(held, value);
        foreach (var (kept, ofArray, ofPair) in new[]
        {
            (probe.Highest, Reductions.Max, Arithmetic.Max),
            (probe.Lowest, Reductions.Min, Arithmetic.Min),
        })
        {
            var extreme = kept.Shape == held.Shape ? held : Writer.NewVariable(Shape.Scalar);
            if (extreme != held)
            {
                yield return new Compute(extreme, ofArray, [new ArrayArgument(new Read(held))]);
            }

            yield return new Assign(kept, Apply(ofPair, new Read(kept), new Read(extreme)));
        }
    }

    protected override Statement[] Rewrite(Statement statement)
    {
        var recording = recordings.GetValueOrDefault(statement) ?? [];
        return statement switch
        {
            Require { Subject.Shape.Size: > 0 } check => Writer.Unless(check.Subject, check.Domain, new Exit(end)),
            While loop => [loop with { Prelude = [.. RewriteBlock(loop.Prelude), .. recording], Body = Counted(loop, loop.Body) }],
            For loop => [.. recording, loop with { Body = Counted(loop, loop.Body) }],
            _ => [.. recording, .. base.Rewrite(statement)],
        };
    }

    private Statement[] Counted(Labelled loop, Statement[] body) => !OwnVariation.RegionOf(loop.Label).IsDivergent ? RewriteBlock(body) :
    [
        new Assign(Steps, Apply(Arithmetic.Add, new Read(Steps), new Constant(1))),
        new If(Apply(Logic.Less, new Constant(mostSteps), new Read(Steps)), [new Exit(end)], []),
        .. RewriteBlock(body),
    ];
}
