using Ulam.Language.Binding;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Passes;

/// <summary>Builds the statements that a method puts around a bound model. Nothing is checked, so positions must be valid.</summary>
/// <param name="source">The model.</param>
/// <param name="origin">Where a diagnostic about its variables points.</param>
internal sealed class ModelWriter(Model source, SourceSpan origin)
{
    private Variable? sampleNumber;

    /// <summary>Each sample's number, from 0.</summary>
    public Read SampleNumber => new(sampleNumber ??= NewVariable(Shape.Scalar));

    public static Map Apply(ElementFunction function, params Expression[] operands) =>
        new(Emitter.CommonShape(default, operands), function, operands);

    public static Constant Table(Shape shape, Func<int, double> element) =>
        new(new Tensor(shape, [.. Enumerable.Range(0, shape.Size).Select(element)]));

    public Variable NewVariable(Shape shape) => source.Variables.New(shape, origin);

    /// <summary>Statements that take the place of a check: they run these others in the samples that would fail it.</summary>
    public Statement[] Unless(Expression subject, Domain domain, params Statement[] otherwise)
    {
        var (shape, inside) = (subject.Shape, NewVariable(subject.Shape));
        var all = shape.IsScalar ? inside : NewVariable(Shape.Scalar);
        var holds = Apply(
            Logic.And,
            Apply(Logic.LessOrEqual, new Constant(domain.Min), subject),
            Apply(Logic.LessOrEqual, subject, new Constant(domain.Max)));
        holds = domain.WholeOnly ? Apply(Logic.And, holds, Apply(Logic.Equal, Apply(Arithmetic.Floor, subject), subject)) : holds;
        return
        [
            new Assign(inside, holds),
            .. shape.IsScalar ? Array.Empty<Statement>() : [new Compute(all, Reductions.Min, [new ArrayArgument(new Read(inside))])],
            new If(new Read(all), [], otherwise),
        ];
    }

    /// <summary>As <see cref="Model.WithBody"/>, with the sample's number if that was used, and within the size limit.</summary>
    public Model Finish(Model model, Statement[] body, params IEnumerable<Variable?> results)
    {
        var scheme = sampleNumber is null ? null : new SchemeVariables(sampleNumber, NewVariable(Shape.Scalar));
        var finished = (model with { Scheme = scheme }).WithBody(body, results);
        Budget.CheckSampleNumbers(finished.Variation, origin);
        return finished;
    }
}
