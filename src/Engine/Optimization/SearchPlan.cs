using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;

namespace Ulam.Engine.Optimization;

/// <summary>
/// Hands out each chain's next steps, and then the assessment. Annealing chains never meet. Under EM they take each step from one
/// point, the mean of the points that the step before gave them.
/// </summary>
internal sealed class SearchPlan(OptimizationMethod method) : IJobPlan
{
    private const int CheckpointFormat = 2;
    private const int AssessmentStage = 1;

    /// <summary>Once EM has converged its steps are noise, and so many rarely go the same way.</summary>
    private const int DriftSteps = 12;

    private readonly Track[] chains = [.. Enumerable.Range(0, method.Options.Chains).Select(number => new Track(number))];

    /// <summary>EM's latest points.</summary>
    private List<double[]> path = [method.Space.Start];
    private TrackFault? fault;
    private Assessment? assessment;
    private bool isAssessing;

    public JobEnd? End => fault switch
    {
        _ when assessment is not null => new JobEnd.Completed("samples"),
        not null when fault.IsEarliestOf(chains) => new JobEnd.Failed(fault.Cause),
        _ => null,
    };

    public JobProgress Progress => new(chains.Sum(chain => chain.Steps), chains.Length * method.Steps);

    private long CommonSteps => chains.Min(chain => chain.Steps);

    private Candidate Best => method.IsEm
        ? new Candidate(path[^1], double.NaN)
        : chains.Select(BestOf).Aggregate((best, other) => other.Value > best.Value ? other : best);

    public WorkUnit? NextUnit(long preferredCount)
    {
        if (CommonSteps == method.Steps && !isAssessing && End is null)
        {
            isAssessing = true;
            return new WorkUnit(0, 1) { Stage = AssessmentStage, State = Bytes.Write(Best.Write) };
        }

        var limit = method.IsEm ? Math.Min(method.Steps, CommonSteps + 1) : method.Steps;
        limit = fault is null ? limit : Math.Min(limit, fault.Step + 1);
        if (chains.Where(chain => !chain.IsOut && chain.Steps < limit).MinBy(chain => chain.Steps) is not { } next)
        {
            return null;
        }

        next.IsOut = true;
        var state = method.IsEm ? Bytes.Write(Best.Write) : next.State;
        return new WorkUnit(next.Steps, Math.Clamp(preferredCount, 1, limit - next.Steps)) { Track = next.Number, State = state };
    }

    public void Accept(WorkUnit unit, byte[] result)
    {
        var chain = unit.Track is { } track ? chains[track] : null;
        if (End is not null || (chain is not null && chain.Steps != unit.Start))
        {
            return;
        }

        if (UnitOutcome.FaultIn(result) is var (step, cause))
        {
            // The chain stays out.
            fault = new TrackFault(step, chain?.Number ?? 0, cause).OrEarlier(fault);
            chain?.HasFailed = true;
        }
        else if (chain is null)
        {
            assessment = Bytes.Read(result[1..], RecordBytes.ReadRecord<Assessment>);
        }
        else
        {
            chain.Advance(unit, result[1..]);
            if (method.IsEm && CommonSteps == unit.End)
            {
                var points = Array.ConvertAll(chains, each => BestOf(each).Point);
                var mean = points[0].Select((_, i) => points.Aggregate(0.0, (sum, point) => sum + point[i]) / points.Length);
                path = [.. path.TakeLast(DriftSteps), [.. mean]];
            }
        }
    }

    public JobSummary Summarize()
    {
        var (best, (samples, outputs, warnings)) = (Best, assessment ?? Assessment.None);
        var inputs = best.Point.Length == 0 ? [] : method.Space.InputsAt(best.Point);
        var doubts = assessment is null ? [] : Doubts(best, assessment);
        JobWarning[] all = [.. doubts.Concat(warnings).DistinctBy(warning => (warning.Code, warning.Output))];
        return new JobSummary((Progress.Done * method.SamplesPerStep) + samples, outputs, all)
        {
            Optimum = new OptimumSummary(method.IsEm ? "em" : "annealing", chains.Length, CommonSteps, inputs, method.Sign * best.Value)
            {
                Errors = assessment?.Curvature is { } curvature ? method.Space.Scale(curvature.Errors) : [],
            },
        };
    }

    /// <summary>Neither a fault nor the assessment is stored: their units are computed again.</summary>
    public byte[] Checkpoint() => Bytes.Write(writer =>
    {
        writer.Write(CheckpointFormat);
        Array.ForEach(chains, chain => chain.Write(writer));
        writer.WriteArray<double>([.. path.SelectMany(point => point)]);
        writer.Write(false);
    });

    public SearchPlan Restore(BinaryReader reader)
    {
        reader.RequireFormat(CheckpointFormat);
        Array.ForEach(chains, chain => chain.Read(reader));
        path = [.. reader.ReadArray<double>().Chunk(method.Space.Dimensions)];
        if (reader.ReadBoolean())
        {
            // A checkpoint of numerics version 2 can end with some of an assessment's fields.
            reader.BaseStream.Seek(0, SeekOrigin.End);
        }

        return this;
    }

    private IEnumerable<JobWarning> Doubts(Candidate best, Assessment assessed)
    {
        var doubts = new SearchWarnings(method).For(best.Point, path, assessed.Curvature);
        SearchEnd EndOf(Track chain) => Bytes.Read(chain.State!, new Annealer(method.Space.Dimensions, method.Steps).Read).End;
        return !method.IsEm && AnnealingWarnings.For(method, Array.ConvertAll(chains, EndOf), assessed) is { } unsettled
            ? doubts.Append(unsettled)
            : doubts;
    }

    private static Candidate BestOf(Track chain) =>
        chain.State is null ? new([], double.NegativeInfinity) : Candidate.Read(new BinaryReader(new MemoryStream(chain.State)));
}
