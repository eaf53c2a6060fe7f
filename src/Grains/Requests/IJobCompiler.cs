using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Grains.Requests;

/// <summary>Turns a request into the method that computes it.</summary>
internal interface IJobCompiler
{
    /// <summary>Can take long, so it belongs on a compute thread.</summary>
    /// <exception cref="ModelException">The model or its inputs are wrong.</exception>
    IMethod Compile(JobRequest request, CancellationToken cancellation);
}
