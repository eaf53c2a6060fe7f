using Ulam.Engine.Execution.Steps;
using Ulam.Language.Semantics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution;

/// <summary>The element of an array statement that is being compiled: a fixed one, or the one whose position a row holds.</summary>
internal readonly record struct Element(int Index, Row? Position = null);

/// <summary>Compiles one element of an expression into steps that leave its value in a row.</summary>
internal sealed class RowCompiler<V>(BlockStorage storage, StepWriter writer, BlockRun run)
    where V : struct, ILanes<V>
{
    private const int IndexedAccessCost = 12;

    // Elements of short arrays are compiled one by one, so that steps work on their rows in place.
    private const int LongestUnrolled = 16;
    private const int MostStepsForUnrolling = 4000;

    private LaneMask Active => writer.Current.Mask;

    /// <summary>Compiles a statement's work for each of so many elements, and then frees the intermediate rows.</summary>
    public void ForEachElement(int length, Action<Element> compile)
    {
        if (length == 1 || (length <= LongestUnrolled && writer.StepCount < MostStepsForUnrolling))
        {
            for (var index = 0; index < length; index++)
            {
                Releasing(() => compile(new Element(index)));
            }
        }
        else if (length > 0)
        {
            var position = storage.Arena.NewUniformRow();
            writer.Repeats = length;
            var body = writer.Collect(() => Releasing(() => compile(new Element(0, position))));
            writer.Repeats = 1;
            writer.Write(new ElementLoop<V>(length, position, body, run));
        }
    }

    public void Releasing(Action compile)
    {
        var taken = (storage.Temporaries.Taken, storage.UniformTemporaries.Taken);
        compile();
        (storage.Temporaries.Taken, storage.UniformTemporaries.Taken) = taken;
    }

    public Row Evaluate(Expression expression, Element element = default) => expression switch
    {
        Map map => Apply(map, element, null, keepIdle: false),
        Gather { Positions: Constant places } gather when element.Position is null || places.Shape.IsScalar =>
            Read(gather.Source, new Element((int)places.Value.Elements[places.Shape.IsScalar ? 0 : element.Index] - 1)),
        Gather gather => ReadAt(gather, element),
        _ => Read(expression, expression.Shape.IsScalar ? default : element),
    };

    /// <summary>Sets one element of a variable, in place where the element has a row of its own.</summary>
    public void Assign(Variable target, Element place, Expression value, Element element)
    {
        if (OwnRow(target, place) is { } row && value is Map map)
        {
            Apply(map, element, row, writer.MustKeepIdleLanes(target));
        }
        else
        {
            Assign(target, place, Evaluate(value, element));
        }
    }

    public void Assign(Variable target, Element place, Row value)
    {
        if (OwnRow(target, place) is { } row)
        {
            Apply(Arithmetic.Copy, [value], row, writer.MustKeepIdleLanes(target));
            return;
        }

        var position = place.Position ?? storage.RowOf(place.Index + 1);
        var array = writer.Use(target);
        var cost = position.IsUniform ? 2 : IndexedAccessCost;
        writer.Write(new ElementWrite<V>(array, position, value, Active), array.IsShared ? 0 : cost);
    }

    public Row? OwnRow(Variable variable, Element element) =>
        element.Position is null && (!writer.Use(variable).IsShared || variable.Shape.IsScalar)
            ? storage.RowOf(variable, element.Index)
            : null;

    public LaneArray ArrayOf(Expression simple) => simple is Read read ? writer.Use(read.Variable) : storage.ArrayOf((Constant)simple);

    public Row Apply(ElementFunction function, Row[] operands, Row result, bool keepIdle = false)
    {
        if (result.IsUniform)
        {
            writer.Write(new UniformStep(function.Bind<V>(new RowCall(operands, result, storage.WholeGroup))));
        }
        else if (function != Arithmetic.Copy && operands.All(operand => operand.IsUniform))
        {
            Apply(Arithmetic.Copy, [Apply(function, operands, storage.UniformTemporaries.Take())], result, keepIdle);
        }
        else
        {
            writer.Write(function.Bind<V>(new RowCall(operands, result, Active, keepIdle)), function.Cost);
        }

        return result;
    }

    /// <summary>A cheap operation that goes straight into another is done in the same pass, unless one value serves all lanes.</summary>
    private (ElementFunction Function, Expression[] Operands) Fuse(Map map)
    {
        for (var side = 0; side < 2 && map.Operands.Length == 2; side++)
        {
            if (map.Operands[side] is Map inner
                && inner.Variables().Any(variable => !storage.ArrayOf(variable).IsShared)
                && inner.Function.Inside(map.Function, isSecond: side == 1) is { } both)
            {
                return (both, [.. inner.Operands, map.Operands[1 - side]]);
            }
        }

        return (map.Function, map.Operands);
    }

    private Row Apply(Map map, Element element, Row? result, bool keepIdle)
    {
        var (function, expressions) = Fuse(map);
        Row[] operands = [];
        Releasing(() => operands = Array.ConvertAll(expressions, operand => Evaluate(operand, element)));
        return Apply(function, operands, result ?? Temporary(operands.All(operand => operand.IsUniform)), keepIdle);
    }

    private Row Temporary(bool isUniform) => (isUniform ? storage.UniformTemporaries : storage.Temporaries).Take();

    private Row Read(Expression simple, Element element) => simple switch
    {
        Constant constant when element.Position is null => storage.RowOf(constant.Value.Elements[element.Index]),
        Read read when OwnRow(read.Variable, element) is { } row => row,
        _ => Read(ArrayOf(simple), element.Position ?? storage.RowOf(element.Index + 1)),
    };

    private Row ReadAt(Gather gather, Element element)
    {
        Row positions = default;
        Releasing(() => positions = Evaluate(gather.Positions, element));
        return Read(ArrayOf(gather.Source), positions);
    }

    private Row Read(LaneArray array, Row positions)
    {
        var result = Temporary(array.IsShared && positions.IsUniform);
        var cost = positions.IsUniform ? 1 : IndexedAccessCost;
        writer.Write(new ElementRead<V>(array, positions, result, Active), result.IsUniform ? 0 : cost);
        return result;
    }
}
