namespace Ulam.Engine.Inference.Evaluation;

/// <summary>An operation on whole arrays, tied to one machine's memory.</summary>
internal abstract class Routine
{
    /// <summary>False rejects the point.</summary>
    public abstract bool Run();
}
