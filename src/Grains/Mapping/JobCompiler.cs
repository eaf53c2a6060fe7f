using Ulam.Engine.Jobs;

namespace Ulam.Grains.Mapping;

internal sealed class JobCompiler : IJobCompiler
{
    public IMethod Compile(JobRequest request, CancellationToken cancellation)
    {
        var job = request.ToDefinition();
        return job.Method.Prepare(job, cancellation);
    }
}
