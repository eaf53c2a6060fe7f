using Ulam.Language.Diagnostics;
using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;
using Ulam.Numerics.Functions;

namespace Ulam.Language.Binding;

/// <summary>Binds the top level: the inputs first, since every function sees them, then the statements and outputs.</summary>
internal sealed class ModelBinder(Declarations declarations, long maxSteps, DrawMode mode, CancellationToken cancellation)
{
    private readonly Binder binder = new(declarations, maxSteps, mode, cancellation);
    private readonly List<ModelOutput> outputs = [];
    private int outputElements;

    /// <summary>The inputs that get no value, with their shapes. No pass can open one, since binding folds a value into its uses.</summary>
    public IReadOnlyDictionary<string, Shape> Open { get; init; } = new Dictionary<string, Shape>();

    private Emitter Emitter => binder.Emitter;

    /// <summary>Those that have a value.</summary>
    public ModelInput[] BindInputs(IReadOnlyDictionary<string, Tensor> given)
    {
        if (given.Keys.Order(StringComparer.Ordinal).FirstOrDefault(name => !declarations.Inputs.ContainsKey(name)) is { } unknown)
        {
            throw NameMistakes.UnknownInput(unknown, declarations.Inputs.Keys);
        }

        var inputs = declarations.Inputs.Values.Select(input => BindInput(input, given.GetValueOrDefault(input.Name.Name)));
        return [.. inputs.OfType<ModelInput>()];
    }

    public Model Bind(SourceText source, IReadOnlyDictionary<string, Tensor> given)
    {
        ModelInput[] inputs = [];
        var defaults = Emitter.Collect(() => inputs = BindInputs(given), certain: true);
        var body = Emitter.Collect(BindBody, certain: true);
        Statement[] start = binder.Weights.LogWeight is { } logWeight ? [new Assign(logWeight, new Constant(0))] : [];
        var names = binder.Frame.Names;
        (string, Variable)[] topLevel = [.. names.Names.Select(name => (name, names.Find(name)!))];
        var model = new Model(
            inputs, outputs, topLevel, Emitter.Variables, new SourceSpan(source, 0, 0), maxSteps, binder.Budget.FixedNumbers)
        {
            LogWeight = binder.Weights.LogWeight,
            OpenInputs = Open.Keys.ToDictionary(name => name, name => binder.Inputs[name]),
            Matches = binder.Weights.Matches,
            FirstWeight = binder.Weights.First,
            FirstObservation = binder.Weights.FirstObservation,
            Controls = binder.Auxiliaries.Controls,
            Stratifier = binder.Auxiliaries.Stratifier,
        };
        var bound = model.WithBody([.. start, .. Open.Count > 0 ? defaults : [], .. body], model.SideResults);
        return bound with { Constants = new(() => new ConstantElements(bound.Body)) };
    }

    private ModelInput? BindInput(InputSyntax input, Tensor? given)
    {
        if (Open.TryGetValue(input.Name.Name, out var open))
        {
            binder.Inputs[input.Name.Name] = Emitter.NewVariable(input.Name.Span, open);
            return null;
        }

        var bound = given is null
            ? binder.Expressions.Bind(input.Default ?? throw NameMistakes.MissingInput(input.Name))
            : new Constant(given);
        if (bound is not Constant { Value: var value })
        {
            // The inputs have been bound with none open before, which refuses a default that draws.
            binder.Inputs[input.Name.Name] = Open.Count > 0
                ? Emitter.Store(input.Name.Span, bound).Variable
                : throw NameMistakes.RandomDefault(input.Default!.Span);
            return null;
        }

        if (binder.Weights.First is { } weighing)
        {
            throw WeightMistakes.InDefault(weighing, input.Name);
        }

        var shape = Budget.ShapeOf(input.Span, value.Shape.Rank, value.Shape.Rows, value.Shape.Columns);
        binder.Budget.Hold(input.Span, given?.Elements.Length ?? 0);
        var variable = Emitter.NewVariable(input.Name.Span, shape);
        binder.Inputs[input.Name.Name] = variable;
        Emitter.Known[variable] = new Constant(value) { Origin = ((Constant)bound).Origin, HasGaps = value.Elements.Contains(double.NaN) };
        return new ModelInput(input.Name.Name, value);
    }

    private void BindBody()
    {
        var statements = declarations.Body.Statements;
        Dictionary<string, int> lastAssigned = [];
        foreach (var (index, statement) in statements.Index())
        {
            foreach (var name in new BlockSyntax([statement]).AssignedNames)
            {
                lastAssigned[name] = index;
            }
        }

        foreach (var (index, statement) in statements.Index())
        {
            if (statement is OutputSyntax output)
            {
                BindOutput(output, changesLater: lastAssigned.GetValueOrDefault(output.Name.Name) > index);
            }
            else
            {
                binder.Statements.Bind(statement);
            }
        }

        foreach (var name in declarations.ImpliedOutputs)
        {
            BindOutput(new OutputSyntax(name.Span, name, null, null, null), changesLater: false);
        }
    }

    private void BindOutput(OutputSyntax output, bool changesLater)
    {
        var name = output.Name;
        if (output.Value is not null)
        {
            binder.Statements.Assign(name, binder.Expressions.Bind(output.Value));
        }

        var bound = binder.Expressions.Bind(name);
        var value = bound is Read read && !changesLater ? read : Emitter.Store(name.Span, bound);
        outputElements += value.Shape.Size;
        if (outputElements > Limits.OutputElements)
        {
            throw LimitMistakes.TooManyOutputs(name.Span);
        }

        var condition = BindCompanion(output.When, value.Shape);
        var denominator = BindCompanion(output.Per, value.Shape);
        RequireFinite(name.Span, "the output", name.Name, value, condition);
        if (output.Per is not null && denominator is not null)
        {
            RequireFinite(output.Per.Span, "the denominator of", name.Name, denominator, condition);
        }

        outputs.Add(new ModelOutput(name.Name, value.Variable, condition?.Variable, denominator?.Variable));
    }

    private Read? BindCompanion(ExpressionSyntax? syntax, Shape shape)
    {
        if (syntax is null)
        {
            return null;
        }

        var value = binder.Expressions.Bind(syntax);
        return value.Shape.IsScalar || value.Shape == shape
            ? Emitter.Store(syntax.Span, value)
            : throw ShapeMistakes.Mismatch(syntax.Span, shape, value.Shape);
    }

    /// <summary>A sample that the condition leaves out may have any value.</summary>
    private void RequireFinite(SourceSpan span, string role, string name, Read value, Read? condition)
    {
        var subject = condition is null ? value : Emitter.Map(span, Logic.Choose, condition, value, new Constant(0));
        var site = Faults.NotFinite(span, role, name, subject.Shape);
        Emitter.Emit(new Require(subject, Domain.Finite, site, [value]) { IsOfWeightedOutput = binder.Weights.First is not null });
    }
}
