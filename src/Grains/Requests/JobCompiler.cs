using Ulam.Engine.Jobs;
using Ulam.Grains.Kinds;

namespace Ulam.Grains.Requests;

internal sealed class JobCompiler : IJobCompiler
{
    public IMethod Compile(JobRequest request, CancellationToken cancellation)
    {
        var job = request.ToDefinition();
        return job.Method.Prepare(job, cancellation);
    }
}
