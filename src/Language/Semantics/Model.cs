using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language.Semantics;

/// <summary>A checked model with its inputs in place: every shape is known, calls are inlined, and fixed values are computed.</summary>
/// <param name="Inputs">In order of declaration.</param>
/// <param name="Outputs">Their variables hold the reported values when the body ends.</param>
/// <param name="TopLevel">The variables that the model names outside any block.</param>
/// <param name="Variables">Makes any that a pass adds.</param>
/// <param name="Start">The start of its text, for a message that has no better place.</param>
/// <param name="MaxSteps">The loop steps that a sample may take.</param>
/// <param name="FixedNumbers">About how many numbers its constants and tables hold.</param>
internal sealed record Model(
    IReadOnlyList<ModelInput> Inputs,
    IReadOnlyList<ModelOutput> Outputs,
    IReadOnlyList<(string Name, Variable Variable)> TopLevel,
    Variable.Allocator Variables,
    SourceSpan Start,
    long MaxSteps,
    long FixedNumbers)
{
    /// <summary>One sample.</summary>
    public Statement[] Body { get; private init; } = [];

    /// <summary>What depends on a draw. It is found when first asked for, so a model between two passes does not pay for it.</summary>
    public Variation Variation => LazyVariation.Value;

    /// <summary>Those of the body as it was bound, before any pass.</summary>
    public Lazy<ConstantElements>? Constants { get; init; }

    /// <summary>Holds the sample's log weight when the body ends, which may be infinite or NaN. Null if nothing weighs.</summary>
    public Variable? LogWeight { get; init; }

    /// <summary>The first "score", "observe" or "via".</summary>
    public SourceSpan? FirstWeight { get; init; }

    public SourceSpan? FirstObservation { get; init; }

    /// <summary>The values that "observe" skips in a sample, since they are missing.</summary>
    public long MissingObservations { get; init; }

    public IReadOnlyList<Match> Matches { get; init; } = [];

    /// <summary>The inputs that were given no value. The model cannot run until statements that set them are put before its body.</summary>
    public IReadOnlyDictionary<string, Variable> OpenInputs { get; init; } = new Dictionary<string, Variable>();

    /// <summary>After the weight pass, e to the log weight, which has been checked.</summary>
    public Variable? Weight { get; init; }

    public IReadOnlyList<Control> Controls { get; init; } = [];

    public Stratifier? Stratifier { get; init; }

    /// <summary>Null until a <see cref="DrawScheme"/> is written into it.</summary>
    public SchemeVariables? Scheme { get; init; }

    /// <summary>Under a scheme, the steps of each "brownian", in program order.</summary>
    public IReadOnlyList<int> BrownianSteps { get; init; } = [];

    /// <summary>What a simulation reads beside the outputs.</summary>
    public IEnumerable<Variable?> SideResults => [LogWeight, .. Controls.Select(control => control.Value), Stratifier?.Probability];

    private Lazy<Variation> LazyVariation { get; init; } = new(() => new Variation([], []));

    /// <summary>Whether an element of an output is sure to be the same in every sample, though others of it may depend on draws.</summary>
    public bool IsConstant(ModelOutput output, int element) =>
        output.Denominator is null && Constants?.Value.Contains(output.Value, element) == true;

    /// <summary>The model with another body, after which its outputs and these results can be read.</summary>
    public Model WithBody(Statement[] body, params IEnumerable<Variable?> results)
    {
        Variable[] read = [.. Outputs.SelectMany(output => output.Variables), .. results.OfType<Variable>()];
        var sampleNumber = Scheme?.SampleNumber;
        return this with { Body = body, LazyVariation = new(() => new Variation(body, read, sampleNumber)) };
    }
}

internal sealed record ModelInput(string Name, Tensor Value);

/// <summary>A summary of the simulated data, and its observed elements.</summary>
internal sealed record Match(SourceSpan Span, Variable Value, double[] Observed);

/// <summary>The condition of "when" and the denominator of "per" are scalars, or have the value's shape.</summary>
internal sealed record ModelOutput(string Name, Variable Value, Variable? Condition, Variable? Denominator)
{
    public Shape Shape => Value.Shape;

    public IEnumerable<Variable> Variables => new[] { Value, Condition, Denominator }.OfType<Variable>();
}
