using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Turns formulas of one law or built-in function into statements and expressions.</summary>
/// <param name="emitter">Emits them.</param>
/// <param name="span">Its text.</param>
/// <param name="name">The name of the distribution or function.</param>
internal sealed class FormulaLowering(Emitter emitter, SourceSpan span, string name)
{
    private readonly Dictionary<Formula, int> uses = [];
    private readonly Dictionary<Formula, Expression> lowered = [];

    public FormulaLowering(Emitter emitter, Law law)
        : this(emitter, law.Span, law.Distribution.Name)
    {
    }

    /// <summary>Its value in the given shape, which a formula loses when it does not depend on its arrays.</summary>
    public Expression Lower(Formula formula, Shape shape)
    {
        Count(formula);
        return emitter.Broadcast(span, Emit(formula), shape);
    }

    /// <summary>Their values, simple and each in its own shape.</summary>
    public Expression[] LowerAll(params Formula[] formulas)
    {
        Array.ForEach(formulas, Count);
        return Array.ConvertAll(formulas, Whole);
    }

    /// <summary>Emits a loop whose body is given the number of a row of a matrix, and the positions of that row's elements.</summary>
    public void ForEachRow(Shape matrix, Action<Expression, Expression> emitBody)
    {
        var row = new Read(emitter.NewVariable(span, Shape.Scalar));
        var positions = ((Operand.Of(row) - 1) * matrix.Columns) + new Numbering(Shape.Vector(matrix.Columns));
        var body = emitter.Collect(() => emitBody(row, LowerAll(positions)[0]), certain: true);
        emitter.Emit(new For(new Label(), emitter.Place(span), row.Variable, new Constant(1), new Constant(matrix.Rows), body));
    }

    private void Count(Formula formula)
    {
        uses[formula] = uses.GetValueOrDefault(formula) + 1;
        if (uses[formula] == 1)
        {
            Array.ForEach(formula.Operands, Count);
        }
    }

    private Expression Emit(Formula formula)
    {
        if (!lowered.TryGetValue(formula, out var value))
        {
            emitter.Budget.Spend(span, formula.Operands.Length > 0 ? 1 : 0);
            emitter.Budget.Hold(span, (formula as Application)?.Function.TableSize ?? 0);
            value = Translate(formula);
            value = uses[formula] > 1 ? emitter.Simplify(span, value) : value;
            lowered[formula] = value;
        }

        return value;
    }

    private Expression Whole(Formula formula) => emitter.Simplify(span, emitter.Broadcast(span, Emit(formula), formula.Shape));

    private Expression Translate(Formula formula) => formula switch
    {
        Operand operand => operand.Value,
        Literal literal => new Constant(literal.Known),
        Numbering => emitter.Tabulate(span, formula.Shape, element => element + 1),
        Application choice when choice.Function == Logic.Choose && Unanimous(Emit(choice.Operands[0])) is { } holds =>
            Emit(choice.Operands[holds ? 1 : 2]),
        Application application => emitter.Map(span, application.Function, Array.ConvertAll(formula.Operands, Emit)),
        ArrayApplication application => emitter.Compute(
            span, application.Function, formula.Shape, Array.ConvertAll(formula.Operands, operand => new ArrayArgument(Whole(operand)))),
        Selection { Operands: [var source, var positions] } => emitter.Gather(span, Whole(source), Emit(positions)),
        Variate variate => Draw(variate),
        _ => Check((Precondition)formula),
    };

    private static bool? Unanimous(Expression condition) => (condition as Constant)?.Value.Elements switch
    {
        { } elements when elements.All(element => element != 0) => true,
        { } elements when elements.All(element => element == 0) => false,
        _ => null,
    };

    private Read Draw(Variate variate)
    {
        var arguments = Array.ConvertAll(variate.Operands, operand => emitter.Simplify(span, Emit(operand)));
        var shape = variate.Distribution is VectorDistribution ? variate.Shape : Emitter.CommonShape(span, arguments);
        var target = emitter.NewVariable(span, variate.Shape);
        DrawLowering.Emit(emitter, target, new Law(span, variate.Distribution, arguments, shape));
        return new Read(target);
    }

    private Expression Check(Precondition precondition)
    {
        var holds = emitter.Require(new Require(Emit(precondition.Operands[1]), Domain.True, Faults.Unmet(span, name, precondition), [])
        {
            ShownWhole = precondition.Operands is [_, _, var matrix] ? Whole(matrix) : null,
        });
        return holds ? Emit(precondition.Operands[0]) : emitter.Store(span, Emit(precondition.Operands[0]));
    }
}
