using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Experiments;

/// <summary>Keeps a worker for the stage of its latest unit. A model that is bound this late can still turn out to be wrong.</summary>
internal sealed class StagedWorker(Func<WorkUnit, CancellationToken, IUnitWorker> open) : IUnitWorker
{
    private IUnitWorker? worker;
    private int stage;

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        try
        {
            if (worker is null || stage != unit.Stage)
            {
                Dispose();
                (worker, stage) = (open(unit, cancellation), unit.Stage);
            }

            return worker.Compute(unit, cancellation);
        }
        catch (ModelException mistake)
        {
            return new UnitOutcome.Faulted(unit.Start, mistake.Diagnostic).ToBytes();
        }
    }

    public void Dispose()
    {
        worker?.Dispose();
        worker = null;
    }
}
