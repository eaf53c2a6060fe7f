namespace Ulam.Engine.Inference.Evaluation;

/// <summary>An operation on whole arrays, tied to one machine's memory.</summary>
internal abstract class Step
{
    /// <summary>False rejects the point.</summary>
    public abstract bool Run();
}
