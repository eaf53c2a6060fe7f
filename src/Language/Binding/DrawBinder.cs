using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

internal sealed class DrawBinder(Binder binder, Emitter emitter)
{
    public void Bind(DrawSyntax draw)
    {
        var (name, element) = draw.Target;
        var distribution = DistributionCatalogue.ByName[draw.Distribution.Callee.Name];
        var arguments = BindArguments(draw.Distribution, distribution);
        var given = Emitter.CommonShape(draw.Distribution.Span, arguments);
        var existing = binder.Frame.Names.Find(name.Name);
        var positions = element is not null && existing is not null ? binder.Indices.BindPositions(element, existing.Shape) : null;
        var shape = positions?.Shape ?? (element is null ? given : NewShape(element));
        if (element is not null && !given.IsScalar && given != shape)
        {
            throw ShapeMistakes.PartMismatch(element.Span, shape, given);
        }

        var sampler = distribution.CreateSampler(Array.ConvertAll(arguments, argument => (argument as Constant)?.Number));
        binder.Budget.Hold(draw.Span, sampler.TableSize);
        if (existing is not null && positions is not null && !CoversAll(positions, existing.Shape))
        {
            var drawn = emitter.NewVariable(draw.Span, shape);
            emitter.Emit(new Draw(drawn, distribution, sampler, arguments));
            emitter.Scatter(draw.Span, existing, positions, new Read(drawn));
            return;
        }

        var target = binder.Statements.Declare(name, shape);
        emitter.Emit(new Draw(target, distribution, sampler, arguments));
        emitter.Known[target] = null;
    }

    private static bool CoversAll(Expression positions, Shape shape) =>
        positions.Shape == shape && positions is Constant constant && constant.Value.Elements.Index().All(place => place.Item == place.Index + 1);

    /// <summary>The canonical arguments, checked and simple.</summary>
    private Expression[] BindArguments(CallSyntax call, Distribution distribution)
    {
        var (signature, given) = ArgumentMatcher.Match(call, distribution);
        var arguments = signature.Parameters.Zip(given, (parameter, syntax) => BindArgument(distribution, parameter, syntax)).ToArray();
        Emitter.CommonShape(call.Span, arguments);
        if (signature.Rule is { } rule)
        {
            var site = Faults.BadArguments(call.Span, distribution.Name, rule.Description, [.. signature.Parameters.Select(parameter => parameter.Name)]);
            if (!emitter.Require(emitter.Map(call.Span, rule.Holds, arguments), Domain.True, site, arguments))
            {
                arguments = Array.ConvertAll(arguments, Expression (argument) => emitter.Store(call.Span, argument));
            }
        }

        return signature.ToCanonical is { } conversions
            ? Array.ConvertAll(conversions, convert => emitter.Simplify(call.Span, emitter.Map(call.Span, convert, arguments)))
            : arguments;
    }

    private Expression BindArgument(Distribution distribution, Parameter parameter, ExpressionSyntax? syntax)
    {
        if (syntax is null)
        {
            return new Constant(parameter.Default.GetValueOrDefault());
        }

        var value = binder.Expressions.Bind(syntax);
        return emitter.Checked(value, parameter.Domain, Faults.BadArgument(syntax.Span, distribution.Name, parameter.Name, parameter.Domain, value.Shape));
    }

    /// <summary>The shape that x[1..n] or x[1..n, 1..m] gives a new array.</summary>
    private Shape NewShape(IndexSyntax element)
    {
        double[] sizes = [.. element.Indices.Cast<RangeSyntax>().Select(Size), 1];
        return element.Indices.Count > 2
            ? throw ShapeMistakes.TooManyDimensions(element.Span)
            : Budget.ShapeOf(element.Span, element.Indices.Count, sizes[0], sizes[1]);
    }

    private double Size(RangeSyntax range) => binder.Expressions.Bind(range.First) is Constant { Number: 1 }
        ? binder.Expressions.BindSize(range.Last)
        : throw ShapeMistakes.CreatedFromOne(range.First.Span);
}
