using Ulam.Engine.Execution.Steps;
using Ulam.Language.Semantics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>Compiles the statements that set or check values.</summary>
internal sealed class DataCompiler<V>(BlockStorage storage, StepWriter writer, RowCompiler<V> rows, Variation variation, BlockRun run)
    where V : struct, ILanes<V>
{
    /// <summary>How much slower scalar code is than vector code, for each lane.</summary>
    private const int ScalarPenalty = 8;

    public void Compile(Statement statement)
    {
        switch (statement)
        {
            case Draw draw:
                rows.ForEachElement(draw.Target.Shape.Size, element => Compile(draw, element));
                break;
            case Write write when !variation.IsRead(write.Target):
                break;
            case Assign assign:
                rows.ForEachElement(assign.Target.Shape.Size, element => rows.Assign(assign.Target, element, assign.Value, element));
                break;
            case Scatter scatter:
                rows.ForEachElement(
                    scatter.Positions.Shape.Size, element => rows.Assign(scatter.Target, Place(scatter, element), scatter.Value, element));
                break;
            case Compute compute:
                Compile(compute);
                break;
            case Require require:
                rows.ForEachElement(require.Subject.Shape.Size, element => Compile(require, element));
                break;
        }
    }

    private Element Place(Scatter scatter, Element element) => scatter.Positions is Constant places && element.Position is null
        ? new Element((int)places.Value.Elements[element.Index] - 1)
        : new Element(0, rows.Evaluate(scatter.Positions, element));

    private void Compile(Require require, Element element)
    {
        var subject = rows.Evaluate(require.Subject, element);
        writer.Write(new Guard<V>(subject, require.Domain, writer.Current), subject.IsUniform ? 0 : 1);
    }

    private void Compile(Draw draw, Element element)
    {
        var arguments = Array.ConvertAll(draw.Arguments, argument => rows.Evaluate(argument, element));
        var overwrites = !writer.MustKeepIdleLanes(draw.Target)
            && !draw.Arguments.Any(argument => argument.Variables().Contains(draw.Target));
        var inPlace = overwrites ? rows.OwnRow(draw.Target, element) : null;
        var result = inPlace ?? storage.Temporaries.Take();
        var call = new RowCall(arguments, result, writer.Current.Mask);
        writer.Write(draw.Sampler.Bind<V>(writer.UseStreams(), call, storage.Temporaries.Take), draw.Sampler.Cost);
        if (inPlace is null)
        {
            rows.Assign(draw.Target, element, result);
        }
    }

    private void Compile(Compute compute)
    {
        var operands = Array.ConvertAll(compute.Arguments, argument => new ArrayOperand(
            rows.ArrayOf(argument.Source),
            argument.Window is var (first, height, width) ? (rows.Evaluate(first), rows.Evaluate(height), rows.Evaluate(width)) : null));
        var result = writer.Use(compute.Target);
        var windowsVary = operands.Any(
            operand => operand.Window is var (first, height, width) && !(first.IsUniform && height.IsUniform && width.IsUniform));
        var cost = result.IsShared ? 0 : compute.Function.Cost(operands[0].Source.Shape, operands[^1].Source.Shape);
        if (result.IsShared || windowsVary)
        {
            writer.Write(
                new ArrayStep<OneLane>(compute.Function, operands, result, storage.Scratch(1), writer.Current.Mask, run),
                cost * ScalarPenalty);
        }
        else
        {
            writer.Write(new ArrayStep<V>(compute.Function, operands, result, storage.Scratch(V.Width), writer.Current.Mask, run), cost);
        }

        if (result.IsShared && result.Shape.IsScalar)
        {
            writer.Write(new Spread<V>(storage.RowOf(compute.Target)));
        }
    }
}
