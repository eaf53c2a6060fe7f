using Ulam.Language.Evaluation;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Numerics;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.SpecialFunctions;

namespace Ulam.Language.Binding;

/// <summary>Tabulates the function of density(f, min, max), once for the job.</summary>
internal sealed class OwnDensityBinder(Binder binder, Emitter emitter, long maxSteps)
{
    /// <summary>The share of its integral by which a table may be off.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A function sees only the inputs, so it is the same at every use.</summary>
    private readonly Dictionary<(string File, string Function, double Min, double Max), OwnDensity> tabulated = [];

    private long steps;

    public OwnDensity Bind(CallSyntax call, NameSyntax function, Expression lower, Expression upper)
    {
        if ((lower, upper) is not (Constant { Number: { } min }, Constant { Number: { } max }))
        {
            throw LawMistakes.DensityBoundsVary(call.Span);
        }

        var key = (function.Span.Source.Name, function.Name, min, max);
        if (!tabulated.TryGetValue(key, out var law))
        {
            var table = min < max ? Tabulate(function, min, max) : throw LawMistakes.DensityBoundsEmpty(call.Span, min, max);
            binder.Budget.Hold(call.Span, table.Size);
            if (table.Total == 0)
            {
                throw LawMistakes.DensityHasNoMass(function);
            }

            var isAccurate = table.Error < Tolerance * table.Total && double.IsFinite(table.Total);
            law = isAccurate ? new OwnDensity(table) : throw LawMistakes.DensityTooRough(function);
            tabulated[key] = law;
        }

        return law;
    }

    private bool IsOpen(Variable input) => emitter.Known[input] is null;

    private PiecewiseDensity Tabulate(NameSyntax function, double min, double max)
    {
        var point = emitter.NewVariable(function.Span, Shape.Scalar);
        Expression result = new Read(point);
        var definition = binder.Declarations.FindFunction(function)!;
        var body = emitter.Collect(() => result = binder.Inliner.Inline(function.Span, definition, [result]));
        if (!result.Shape.IsScalar || Statement.Flatten(body).Any(statement => statement is IDraw))
        {
            throw LawMistakes.DensityNotPlain(function);
        }

        var read = Statement.Flatten(body).SelectMany(statement => statement.Expressions).Append(result);
        if (binder.Inputs.Values.Intersect(read.SelectMany(expression => expression.Variables())).FirstOrDefault(IsOpen) is { } input)
        {
            throw LawMistakes.DensityReadsOpenInput(function, input.Origin);
        }

        Budget.CheckSampleNumbers(new Variation(body, result.Variables()), function.Span);
        var interpreter = new Interpreter(null, maxSteps, binder.Budget.Cancellation) { Steps = steps };
        double At(double x)
        {
            interpreter.Variables.Set(point, [x]);
            var fault = interpreter.Run(body);
            steps = interpreter.Steps;
            return fault is null ? interpreter.Variables.Evaluate(result) : throw LawMistakes.DensityFails(fault, x);
        }

        // A pole or a 0 / 0 at one point has no mass, so its neighbour stands in for it.
        double Beside(double x) => x + (Math.Max(Math.Abs(x) * 2.3e-16, 1e-290) * (x < (min / 2) + (max / 2) ? 1 : -1));
        double Checked(double x)
        {
            var value = At(x == min || x == max ? Beside(x) : x);
            value = double.IsFinite(value) ? value : At(Beside(Beside(x)));
            return value is >= 0 and <= double.MaxValue ? value : throw LawMistakes.DensityValue(function, x, value);
        }

        return new PiecewiseDensity(Checked, min, max);
    }
}
