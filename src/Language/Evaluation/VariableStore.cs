using System.Runtime.InteropServices;
using Ulam.Language.Semantics;
using Ulam.Numerics;

namespace Ulam.Language.Evaluation;

/// <summary>The variables of one sample, and the value of expressions over them.</summary>
/// <param name="cancellation">Seen at every function, since one statement may take a slow one over a long array.</param>
internal sealed class VariableStore(CancellationToken cancellation = default)
{
    /// <summary>An array that belongs to a constant is borrowed, and copied before it is changed.</summary>
    private readonly Dictionary<int, (double[] Elements, bool IsBorrowed)> values = [];

    public OriginTracker Origins => field ??= new(this);

    /// <summary>Null if the variable has not been set.</summary>
    public Tensor? Find(Variable variable) =>
        values.TryGetValue(variable.Id, out var value) ? new Tensor(variable.Shape, value.Elements) : null;

    public void Set(Variable variable, double[] elements) => values[variable.Id] = (elements, IsBorrowed: true);

    /// <summary>The value of a variable that has been set, as the binder keeps it.</summary>
    public Constant Freeze(Variable variable) => new(Find(variable)!) { Origin = Origins[variable] };

    public double[] Writable(Variable variable)
    {
        ref var value = ref CollectionsMarshal.GetValueRefOrAddDefault(values, variable.Id, out var exists);
        if (!exists || value.IsBorrowed)
        {
            value = (exists ? [.. value.Elements] : new double[variable.Shape.Size], IsBorrowed: false);
        }

        return value.Elements;
    }

    public double Evaluate(Expression expression, int element = 0)
    {
        switch (expression)
        {
            case Map map:
                cancellation.ThrowIfCancellationRequested();
                Span<double> operands = stackalloc double[map.Operands.Length];
                for (var i = 0; i < operands.Length; i++)
                {
                    operands[i] = Evaluate(map.Operands[i], element);
                }

                return map.Function.Apply(operands);
            case Gather gather:
                return Elements(gather.Source)[(int)Evaluate(gather.Positions, element) - 1];
            default:
                return Elements(expression)[expression.Shape.IsScalar ? 0 : element];
        }
    }

    public void Assign(Variable target, Expression value)
    {
        if (value is Constant constant && value.Shape == target.Shape)
        {
            Set(target, constant.Value.Elements);
            Origins[target] = constant.Origin;
            return;
        }

        var elements = Writable(target);
        for (var element = 0; element < elements.Length; element++)
        {
            elements[element] = EvaluateFor(target, value, element);
        }
    }

    public void Scatter(Variable target, Expression positions, Expression value)
    {
        var elements = Writable(target);
        for (var element = 0; element < positions.Shape.Size; element++)
        {
            elements[(int)Evaluate(positions, element) - 1] = EvaluateFor(target, value, element);
        }
    }

    public void Compute(Compute compute)
    {
        var arguments = Array.ConvertAll(compute.Arguments, Argument);
        var result = compute.Function.Apply(arguments[0], arguments[^1], compute.Target.Shape, cancellation);
        Origins[compute.Target] = Origins.Of(compute, result);
        Set(compute.Target, result);
    }

    /// <summary>The fault at the first element that breaks the requirement, if one does.</summary>
    public Fault? Check(Require require)
    {
        for (var element = 0; element < require.Subject.Shape.Size; element++)
        {
            if (!require.Domain.Contains(Evaluate(require.Subject, element)))
            {
                return FaultAt(require, element);
            }
        }

        return null;
    }

    public Tensor Argument(ArrayArgument argument)
    {
        var source = Elements(argument.Source);
        if (argument.Window is not { } window)
        {
            return new Tensor(argument.Source.Shape, source);
        }

        int first = (int)Evaluate(window.First) - 1, columns = (int)Evaluate(window.Columns);
        var elements = new double[(int)Evaluate(window.Rows) * columns];
        for (var k = 0; k < elements.Length; k++)
        {
            elements[k] = source[first + (k / columns * argument.Source.Shape.Columns) + (k % columns)];
        }

        return Tensor.Vector(elements);
    }

    private double EvaluateFor(Variable target, Expression expression, int element)
    {
        var value = Evaluate(expression, element);
        if (!double.IsFinite(value))
        {
            Origins[target] = Origins.Of(expression, element);
        }

        return value;
    }

    private Fault FaultAt(Require require, int element)
    {
        var whole = require.ShownWhole is null ? [] : Elements(require.ShownWhole);
        return require.Site.With([.. require.Shown.Select(shown => Evaluate(shown, element)), .. whole], element) with
        {
            Origin = require.Shown.Select(shown => Origins.Of(shown, element)).FirstOrDefault(origin => origin is not null),
        };
    }

    private double[] Elements(Expression simple) => simple switch
    {
        Constant constant => constant.Value.Elements,
        _ when simple.Shape.Size == 0 => [],
        _ => values[((Read)simple).Variable.Id].Elements,
    };
}
