using Ulam.Engine.Inference.Evaluation;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>A move of some of a chain's coordinates that leaves the posterior as it is. It tunes itself during warm-up.</summary>
internal abstract class Update(Machine machine)
{
    /// <summary>Holds the position, and what the density computes from it.</summary>
    protected Machine Machine => machine;

    /// <summary>Whether it needs only the machine's position, and leaves only that up to date.</summary>
    public virtual bool EvaluatesAfresh => false;

    /// <summary>Whether the position is always as it left it.</summary>
    public bool IsAlone { get; set; }

    /// <summary>That of the position as it left it, if it knows.</summary>
    public virtual double? LogDensity => null;

    public abstract void Advance(Iteration iteration);

    /// <summary>All that it has learned.</summary>
    public abstract void Sync(StateCodec state);
}
