using System.Globalization;
using Ulam.Language.Binding;
using Ulam.Language.Diagnostics;
using Ulam.Language.Evaluation;
using Ulam.Language.Naming;
using Ulam.Language.Passes;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;
using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language;

/// <summary>A model whose syntax and names are right. Every member reports a mistake as a <see cref="ModelException"/>.</summary>
internal sealed class ModelSource
{
    /// <summary>Keeps compiling quick. A fault that comes after more loop steps is found by the first sample.</summary>
    private const long MaxCheckedSteps = 100_000;

    private readonly SourceText source;
    private readonly Declarations declarations;

    private ModelSource(IReadOnlyList<SourceFile> files)
    {
        source = files[^1].Source;
        declarations = new Declarations(files, Builtins.Names);
        NameChecker.Check(declarations);
    }

    public IReadOnlyList<InputDeclaration> Inputs =>
        [.. declarations.Inputs.Values.Select(input => new InputDeclaration(input.Name.Name, input.Default is not null))];

    public IReadOnlyList<string> OutputNames => declarations.OutputNames;

    /// <summary>Whether it has an "observe" or a "score", and so may have improper priors.</summary>
    public bool Weighs => declarations.Weighs;

    /// <param name="name">The file name that diagnostics show.</param>
    /// <param name="text">The model.</param>
    /// <param name="readUsed">As for <see cref="FileLoader"/>. A module for which it gives null is the product's own.</param>
    /// <param name="warn">Takes the warnings on valid text that may not mean what its writer thinks.</param>
    public static ModelSource Parse(string name, string text, Func<string, string?>? readUsed = null, Action<Diagnostic>? warn = null)
    {
        var source = new SourceText(name, text);
        var loader = new FileLoader(
            source, readUsed ?? (_ => null), file => StatementParser.ParseModel(file, Builtins.Functions.ContainsKey, warn));
        var model = new ModelSource(loader.Load());
        return model.Weighs ? model : model.WithOutputs();
    }

    /// <summary>Refuses a model that reports nothing, as only a likelihood that is maximised may.</summary>
    public ModelSource WithOutputs() => OutputNames.Count > 0 ? this : throw NameMistakes.NoOutputs(source);

    /// <summary>The value of an expression without variables, or of a percentage, as given to the input of this name.</summary>
    public static Tensor ParseValue(string name, string text, string option = "set")
    {
        if (text.Trim() is [.. var share, '%']
            && double.TryParse(share.TrimEnd() + "e-2", NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return Tensor.Scalar(number);
        }

        Phrase origin = $"{Phrase.Option(option, name)}";
        var source = new SourceText(origin.ToString(), text);
        var value = StatementParser.ParseValue(source, Builtins.Functions.ContainsKey);
        var body = new BlockSyntax([new InputSyntax(value.Span, new NameSyntax(value.Span, ""), value)]);
        var model = new ModelSource([new SourceFile(source, body, [])]);
        return model.Bind(new Dictionary<string, Tensor>(), maxSteps: 1, CancellationToken.None).Inputs[0].Value;
    }

    /// <summary>Takes as long as the model's loops over fixed values do.</summary>
    public Model Bind(IReadOnlyDictionary<string, Tensor> inputs, long maxSteps, CancellationToken cancellation) =>
        Checked(NewBinder(maxSteps, DrawMode.Simulation, cancellation).Bind(source, inputs), cancellation);

    /// <summary>For a simulation: it draws by the scheme, and has a <see cref="Model.Weight"/> if anything weighs.</summary>
    public Model Bind(IReadOnlyDictionary<string, Tensor> inputs, long maxSteps, DrawScheme scheme, CancellationToken cancellation)
    {
        var model = NewBinder(maxSteps, scheme.Inverts ? DrawMode.Inversion : DrawMode.Simulation, cancellation).Bind(source, inputs);
        model = new DrawSchemePass(model, scheme, cancellation).Model;
        model = scheme.Inverts ? new QuantileTablePass(model, scheme.TablesByArguments).Model : model;
        model = new WeightPass(model).Model;
        return Checked(model, cancellation);
    }

    public IReadOnlyList<ModelInput> BindInputs(
        IReadOnlyDictionary<string, Tensor> inputs, long maxSteps, CancellationToken cancellation) =>
        NewBinder(maxSteps, DrawMode.Simulation, cancellation).BindInputs(inputs);

    /// <summary>With <see cref="Model.OpenInputs"/> of these shapes, for a method that resamples or searches them.</summary>
    public Model BindOpen(
        IReadOnlyDictionary<string, Tensor> inputs,
        IReadOnlyDictionary<string, Shape> open,
        long maxSteps,
        DrawMode mode,
        CancellationToken cancellation) =>
        Counted(
            WithinLimit(new ModelBinder(declarations, maxSteps, mode, cancellation) { Open = open }.Bind(source, inputs)), cancellation);

    /// <summary>For Markov chains: each "~" is a <see cref="PriorDraw"/>, and "via" is passed over.</summary>
    public Model BindWithPriors(IReadOnlyDictionary<string, Tensor> inputs, long maxSteps, CancellationToken cancellation) =>
        Checked(NewBinder(maxSteps, DrawMode.Prior, cancellation).Bind(source, inputs), cancellation);

    private static Model WithinLimit(Model model)
    {
        Budget.CheckSampleNumbers(model.Variation, model.Start);
        return model;
    }

    /// <summary>Runs the part that is the same in every sample, to find its faults before a job starts.</summary>
    private static Model Checked(Model model, CancellationToken cancellation)
    {
        var interpreter = new Interpreter(null, MaxCheckedSteps, cancellation);
        var fault = interpreter.Run(new UniformPartPass(WithinLimit(model)).Model.Body);
        return fault is null || interpreter.Steps > MaxCheckedSteps ? Counted(model, cancellation) : throw fault.InEverySample();
    }

    /// <summary>Finds how many missing values the model's observations skip, which takes running the loops around them.</summary>
    private static Model Counted(Model model, CancellationToken cancellation)
    {
        if (model.FirstObservation is null || !SkipCountPass.Skips(model.Body))
        {
            return model;
        }

        var (pass, interpreter) = (new SkipCountPass(model), new Interpreter(null, model.MaxSteps, cancellation));
        interpreter.Run(pass.Model.Body);
        return model with { MissingObservations = (long)interpreter.Variables.Evaluate(pass.Count) };
    }

    private ModelBinder NewBinder(long maxSteps, DrawMode mode, CancellationToken cancellation) =>
        new(declarations, maxSteps, mode, cancellation);
}

internal sealed record InputDeclaration(string Name, bool HasDefault);
