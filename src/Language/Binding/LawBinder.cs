using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds a distribution with its arguments and bounds, for every statement and function that names one.</summary>
internal sealed class LawBinder(Binder binder, Emitter emitter, OwnDensityBinder densities)
{
    /// <param name="syntax">The law.</param>
    /// <param name="target">A variable that is about to change, of which the law must take a copy if it reads it.</param>
    public Law Bind(LawSyntax syntax, Variable? target = null)
    {
        var distribution = DistributionCatalogue.ByName[syntax.Call.Callee.Name];
        var (signature, given) = ArgumentMatcher.Match(syntax.Call, distribution);
        var arguments = signature.Parameters.Zip(given, (parameter, value) => BindArgument(distribution, parameter, value)).ToArray();
        arguments = Array.ConvertAll(ToCanonical(syntax.Call.Span, distribution, signature, arguments), value => Detach(value, target));
        distribution =
            distribution is OwnDensity ? densities.Bind(syntax.Call, (NameSyntax)given[0]!, arguments[1], arguments[2]) : distribution;
        var law = new Law(emitter.Place(syntax.Span), distribution, arguments, Shape.Scalar);
        law = law with
        {
            Shape = distribution switch
            {
                VectorDistribution vector => Budget.ShapeOf(syntax.Span, 1, vector.Length(law.ArgumentFormulas)),
                { TakesArrays: true } => Shape.Scalar,
                _ => Emitter.CommonShape(syntax.Span, arguments),
            },
        };
        return syntax.Bounds is null ? law : Truncate(law, syntax.Bounds, target);
    }

    /// <summary>Element by element; for a vector law one number, or one for each row of a matrix. It is -inf outside the support.</summary>
    public Expression LogDensity(Law law, Expression value)
    {
        var lowering = new FormulaLowering(emitter, law);
        if (law.FitsRowsOf(value.Shape))
        {
            var (matrix, result) = (emitter.Simplify(law.Span, value), emitter.NewVariable(law.Span, Shape.Vector(value.Shape.Rows)));
            lowering.ForEachRow(value.Shape, (row, positions) =>
                emitter.Scatter(law.Span, result, row, LogDensity(law, emitter.Gather(law.Span, matrix, positions))));
            return new Read(result);
        }

        if (law.Distribution is VectorDistribution && value.Shape != law.Shape)
        {
            throw LawMistakes.ValueShape(law, value.Shape);
        }

        var shape = law.Distribution is VectorDistribution ? Shape.Scalar : ShapeWith(law, value);
        var log = law.Formulas.LogDensity(Operand.Of(value), Operand.Of(law.Interval?.LogMass ?? new Constant(0)));
        return lowering.Lower(log ?? throw LawMistakes.Lacks(law, "density that can be computed"), shape);
    }

    /// <summary>The bounds of each element, truncation included. An open end is a constant infinity.</summary>
    public (Expression Lower, Expression Upper) Support(Law law)
    {
        var (lower, upper) = law.Formulas.Support;
        var bounds = new FormulaLowering(emitter, law).LowerAll(lower, upper);
        return (bounds[0], bounds[1]);
    }

    /// <summary>The shape of an elementwise function of the law and a value.</summary>
    public static Shape ShapeWith(Law law, Expression value) => Emitter.CommonShape(law.Span, law.Shape, value.Shape);

    private Expression Detach(Expression value, Variable? target) =>
        value is Read read && read.Variable == target ? emitter.Store(read.Variable.Origin, value) : value;

    private Expression BindArgument(Distribution distribution, Parameter parameter, ExpressionSyntax? syntax)
    {
        if (syntax is null || parameter.Kind == ParameterKind.Function)
        {
            return new Constant(parameter.Default.GetValueOrDefault());
        }

        var value =
            parameter.Kind == ParameterKind.Size ? new Constant(binder.Expressions.BindSize(syntax)) : binder.Expressions.Bind(syntax);
        var site = Faults.BadArgument(syntax.Span, distribution.Name, parameter.Name, parameter.Domain, value.Shape);
        if (parameter.Kind == ParameterKind.Size && ((Constant)value).Number is { } size)
        {
            // A shape is needed even where the statement may not run.
            Budget.ShapeOf(syntax.Span, 1, size);
            return parameter.Domain.Contains(size) ? value : throw Mistake.At(site.Code, syntax.Span, site.Describe([size], 0));
        }

        var wanted = parameter.Kind switch
        {
            ParameterKind.Number when !value.Shape.IsScalar => "one number",
            ParameterKind.Vector when value.Shape.IsMatrix || value.Shape.Size == 0 => "a vector with at least one element",
            ParameterKind.SquareMatrix when value.Shape is not (2, > 0 and var rows, var columns) || rows != columns => "a square matrix",
            _ => null,
        };
        return wanted is null
            ? emitter.Checked(value, parameter.Domain, site)
            : throw LawMistakes.ArgumentShape(syntax.Span, distribution.Name, parameter.Name, wanted, value.Shape);
    }

    private Expression[] ToCanonical(SourceSpan span, Distribution distribution, Signature signature, Expression[] arguments)
    {
        FitShapes(span, distribution, signature, arguments);
        var lowering = new FormulaLowering(emitter, span, distribution.Name);
        var shown = signature.Parameters.Zip(arguments).Where(pair => pair.First.Default is null && !distribution.TakesArrays).ToArray();
        var given = Array.ConvertAll(shown, pair => pair.Second);
        Expression[] Check(Expression[] values, ArgumentRule rule)
        {
            var site = Faults.BadArguments(span, distribution.Name, rule, [.. shown.Select(pair => (pair.First.Name, pair.Second.Shape))]);
            var holds = lowering.Lower(rule.Holds(Array.ConvertAll(values, Operand.Of)), Emitter.CommonShape(span, given));
            return emitter.Require(holds, Domain.True, site, given) ? values : [.. values.Select(value => emitter.Store(span, value))];
        }

        var valid = signature.Rules.Aggregate(arguments, Check);
        var canonical = signature.ToCanonical is { } convert ? lowering.LowerAll(convert(Array.ConvertAll(valid, Operand.Of))) : valid;
        return signature.CanonicalRule is { } last ? Check(canonical, last) : canonical;
    }

    /// <summary>A number that is given for a vector fills it, if a matrix says how long it is.</summary>
    private void FitShapes(SourceSpan span, Distribution distribution, Signature signature, Expression[] arguments)
    {
        if (!distribution.TakesArrays)
        {
            Emitter.CommonShape(span, arguments);
        }

        var matrix = arguments.FirstOrDefault(argument => argument.Shape.IsMatrix)?.Shape;
        foreach (var (i, parameter) in signature.Parameters.Index().Where(place => place.Item.Kind == ParameterKind.Vector))
        {
            var wanted = Shape.Vector(matrix?.Rows ?? arguments[i].Shape.Size);
            var words = matrix is null ? "a vector" : $"{wanted}, to go with {matrix}";
            arguments[i] = arguments[i].Shape == wanted || (arguments[i].Shape.IsScalar && matrix is not null)
                ? emitter.Simplify(span, emitter.Broadcast(span, arguments[i], wanted))
                : throw LawMistakes.ArgumentShape(span, distribution.Name, parameter.Name, words, arguments[i].Shape);
        }

        Shape[] vectors = [.. arguments.Select(argument => argument.Shape).Where(shape => shape.IsVector)];
        if (signature.VectorLength is var (least, most)
            && vectors.Any(shape => shape != vectors[0] || shape.Size < least || shape.Size > most))
        {
            throw LawMistakes.VectorLengths(span, distribution.Name, least, most, vectors);
        }
    }

    /// <summary>An interval of one whole turn cuts nothing off an angle's law: it says how the angle is recorded.</summary>
    private static bool IsAnotherTurn(Law law, Expression lower, Expression upper) =>
        law.Distribution is VonMises && (lower, upper) is (Constant { Number: { } start }, Constant { Number: { } end })
        && VonMisesOnTurn.IsTurn(start, end) && !(law.Arguments[0] is Constant { Number: { } mean } && mean == (start + end) / 2);

    private Law Truncate(Law law, RangeSyntax range, Variable? target)
    {
        if (law.Distribution is not UnivariateDistribution && law.Distribution.IsProper)
        {
            throw LawMistakes.CannotTruncate(range.Span, law.Distribution.Name);
        }

        Expression Bound(ExpressionSyntax syntax) => Detach(
            emitter.Checked(binder.Expressions.Bind(syntax), Domain.AnyNumber, Faults.BadBound(syntax.Span, Domain.AnyNumber)), target);
        Expression lower = Bound(range.First), upper = Bound(range.Last);
        Emitter.CommonShape(range.Span, lower, upper);
        if (IsAnotherTurn(law, lower, upper))
        {
            return law with { Distribution = VonMisesOnTurn.Instance, Arguments = [.. law.Arguments, lower, upper] };
        }

        var shape = ShapeWith(law, lower.Shape.IsScalar ? upper : lower);
        var logMass = law.Distribution.IsProper
            ? (law with { Interval = new(lower, upper, new Constant(0)) }).Formulas.LogMass
            : Notation.Choose(Operand.Of(lower) < Operand.Of(upper), 0, double.NegativeInfinity);
        var mass = new FormulaLowering(emitter, law).LowerAll(logMass)[0];
        emitter.Require(mass, Domain.Finite, Faults.NoMass(range.Span, law.Distribution.Name), lower, upper);
        return law with { Shape = shape, Interval = new(lower, upper, mass) };
    }
}
