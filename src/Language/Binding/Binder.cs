using Ulam.Language.Naming;
using Ulam.Language.Semantics;
using Ulam.Language.Syntax;

namespace Ulam.Language.Binding;

/// <summary>What the parts of the binder share. They turn checked syntax and the inputs' values into a <see cref="Model"/>.</summary>
internal sealed class Binder
{
    public Binder(Declarations declarations, long maxSteps, DrawMode mode, CancellationToken cancellation)
    {
        Declarations = declarations;
        Budget = new Budget(cancellation);
        Emitter = new Emitter(Budget, new Variable.Allocator());
        Folder = new BlockFolder(Emitter, Budget, maxSteps);
        Expressions = new ExpressionBinder(this, Emitter);
        Indices = new IndexBinder(this, Emitter);
        Arrays = new ArrayCallBinder(this, Emitter);
        Layouts = new LayoutBinder(this, Emitter);
        Draws = new DrawBinder(this, Emitter, mode);
        Laws = new LawBinder(this, Emitter, new OwnDensityBinder(this, Emitter, maxSteps));
        LawFunctions = new LawFunctionBinder(this, Emitter);
        Statements = new StatementBinder(this, Emitter);
        Loops = new LoopBinder(this, Emitter);
        Weights = new WeightBinder(this, Emitter);
        Auxiliaries = new AuxiliaryBinder(this, Emitter);
        Inliner = new Inliner(this, Emitter);
    }

    public Declarations Declarations { get; }

    public Budget Budget { get; }

    public Emitter Emitter { get; }

    public BlockFolder Folder { get; }

    public ExpressionBinder Expressions { get; }

    public IndexBinder Indices { get; }

    public ArrayCallBinder Arrays { get; }

    public LayoutBinder Layouts { get; }

    public DrawBinder Draws { get; }

    public LawBinder Laws { get; }

    public LawFunctionBinder LawFunctions { get; }

    public StatementBinder Statements { get; }

    public LoopBinder Loops { get; }

    public WeightBinder Weights { get; }

    public AuxiliaryBinder Auxiliaries { get; }

    public Inliner Inliner { get; }

    public Dictionary<string, Variable> Inputs { get; } = [];

    /// <summary>The call being inlined, or the top level.</summary>
    public Frame Frame { get; set; } = new();
}

internal sealed class Frame
{
    public bool IsCall { get; init; }

    public NameScope<Variable> Names { get; } = new();

    /// <summary>The functions that were passed to the call.</summary>
    public Dictionary<string, FunctionSyntax> Callbacks { get; init; } = [];

    /// <summary>Where "break" goes.</summary>
    public Label? Loop { get; set; }

    /// <summary>Where "continue" goes.</summary>
    public Label? Step { get; set; }

    /// <summary>Where "return" goes.</summary>
    public Label End { get; } = new();

    /// <summary>The branches and loops around the statement being bound that may not run.</summary>
    public int OpenConditions { get; set; }

    /// <summary>Takes the value of each return, once one may be skipped.</summary>
    public Variable? Result { get; set; }

    /// <summary>The value of a return that is the only one reached.</summary>
    public Expression? SoleResult { get; set; }
}
