using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Jobs;

/// <summary>Each method has one subclass, so that its options pick it.</summary>
internal abstract record MethodOptions
{
    /// <summary>Compiles the model and computes what depends on the inputs alone, which can take long.</summary>
    /// <exception cref="ModelException">The model or its inputs are wrong.</exception>
    public abstract IMethod Prepare(JobDefinition job, CancellationToken cancellation);
}
