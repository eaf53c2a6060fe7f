using System.Runtime.InteropServices;
using Ulam.Engine.Inference.Draws;
using Ulam.Engine.Inference.Settings;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Inference.Chains;

/// <summary>
/// Hands out the survey, and then each chain's next segment. Draws count once every chain has got that far, so the result is always
/// that of a whole job of some length; until then they wait with their chain.
/// </summary>
internal sealed class ChainPlan(ChainMethod method) : IJobPlan
{
    public const int SurveyStage = 1;

    private const int CheckpointFormat = 3;

    /// <summary>The numbers in one segment of each chain together. A chain may lead the last by two such segments.</summary>
    private const int SegmentNumbers = 500_000;

    private readonly SamplingOptions options = method.Options;
    private readonly Chain[] chains = [.. Enumerable.Range(0, method.Options.Chains).Select(number => new Chain(number))];
    private readonly DrawStore store = new(method.Rows, method.Options.Chains, method.Options.StoredNumbers);
    private readonly long segmentDraws = Math.Max(SegmentNumbers / method.Options.Chains / method.Rows.Length, 1);

    /// <summary>The length at which the target size is tested next.</summary>
    private long nextTest = (long)Math.Clamp((method.Options.TargetSize ?? 0) / method.Options.Chains / 2, 100, 10_000);

    /// <summary>What the survey found; null until it has ended.</summary>
    private ChainOpening? opening;
    private bool isSurveying;
    private TrackFault? fault;
    private JobSummary? summary;

    public JobEnd? End { get; private set; }

    public JobProgress Progress => new(
        chains.Sum(chain => Math.Min(chain.Steps, options.IterationsFor(Goal))), chains.Length * options.IterationsFor(Forecast));

    public IReadOnlyList<DrawPage> Pages => store.Pages;

    private long Goal => options.TargetSize is null ? options.Draws : Math.Min(nextTest, options.Draws);

    /// <summary>The length that a target size seems to need, by the latest summary.</summary>
    private long Forecast => End is null && summary?.Posterior is { EffectiveSize: > 0 } known && options.TargetSize is { } target
        ? (long)Math.Clamp(known.Draws * target / known.EffectiveSize, Goal, options.Draws)
        : Goal;

    public WorkUnit? NextUnit(long preferredCount)
    {
        if (opening is null)
        {
            var wasOut = isSurveying;
            isSurveying = true;
            return wasOut ? null : new WorkUnit(0, 1) { Stage = SurveyStage };
        }

        var limit = options.IterationsFor(Math.Min(Goal, store.Length + (2 * segmentDraws)));
        limit = fault is null ? limit : Math.Min(limit, fault.Step + 1);
        if (End is not null
            || chains.Where(chain => !chain.IsOut && chain.Steps < limit).MinBy(chain => chain.Steps) is not { } next)
        {
            return null;
        }

        next.IsOut = true;
        var end = Math.Min(limit, options.IterationsFor(options.DrawsAfter(next.Steps) + segmentDraws));
        var count = Math.Clamp(preferredCount, 1, end - next.Steps);
        return new WorkUnit(next.Steps, count) { Track = next.Number, State = next.State };
    }

    public void Accept(WorkUnit unit, byte[] result)
    {
        if (unit.Stage == SurveyStage)
        {
            Open(new Segment(result));
            return;
        }

        var chain = chains[unit.Track!.Value];
        if (End is not null || opening is null || chain.Steps != unit.Start)
        {
            return;
        }

        var segment = new Segment(result);
        if (segment.Fault is var (iteration, cause))
        {
            // It stays out.
            (fault, chain.HasFailed) = (new TrackFault(iteration, chain.Number, cause).OrEarlier(fault), true);
        }
        else
        {
            chain.Advance(unit, segment.State);
            chain.Waiting.AddRange(segment.Rows);
        }

        Advance();
    }

    public JobSummary Summarize()
    {
        if (summary is null || summary.Samples != store.Length * chains.Length)
        {
            summary = ChainSummary.Of(method, store, opening ?? ChainOpening.Empty);
        }

        return summary;
    }

    public byte[] Checkpoint() => Bytes.Write(writer =>
    {
        writer.Write(CheckpointFormat);
        writer.Write(nextTest);
        writer.Write(opening is not null);
        opening?.Write(writer);
        store.Write(writer);
        foreach (var chain in chains)
        {
            chain.Write(writer);
            writer.WriteArray<double>(CollectionsMarshal.AsSpan(chain.Waiting));
        }
    });

    /// <summary>A fault is not stored: its segment is computed again.</summary>
    public ChainPlan Restore(BinaryReader reader, IReadOnlyList<DrawPage> pages)
    {
        reader.RequireFormat(CheckpointFormat);
        nextTest = reader.ReadInt64();
        opening = reader.ReadBoolean() ? ChainOpening.Read(reader) : null;
        store.Read(reader, pages);
        foreach (var chain in chains)
        {
            chain.Read(reader);
            chain.Waiting.AddRange(reader.ReadArray<double>());
        }

        Advance();
        return this;
    }

    private void Open(Segment survey)
    {
        if (survey.Fault is var (_, cause))
        {
            End = new JobEnd.Failed(cause);
        }
        else if (opening is null)
        {
            var found = Bytes.Read(survey.State, ChainOpening.Read);
            Array.ForEach(chains, chain => chain.State = found.States is [] ? null : found.States[chain.Number % found.States.Length]);
            opening = found with { States = [] };
        }
    }

    private void Advance()
    {
        var width = method.Rows.Length;
        for (var isAtGoal = true; End is null && isAtGoal;)
        {
            var ready = (int)Math.Clamp(Goal - store.Length, 0, chains.Min(chain => chain.Waiting.Count) / width);
            store.Append(Array.ConvertAll(chains, chain => chain.Waiting), ready);
            Array.ForEach(chains, chain => chain.Waiting.RemoveRange(0, ready * width));
            isAtGoal = store.Length >= Goal;
            End = isAtGoal ? EndAtGoal() : null;
        }

        if (fault is not null && fault.IsEarliestOf(chains))
        {
            End ??= new JobEnd.Failed(fault.Cause);
        }
    }

    private JobEnd.Completed? EndAtGoal()
    {
        if (MeetsTarget())
        {
            return new("ess");
        }

        return store.Length >= options.Draws ? new("samples") : null;
    }

    /// <summary>If not, it sets the next test a little past the length that the target seems to need.</summary>
    private bool MeetsTarget()
    {
        if (options.TargetSize is not { } target || store.Length < nextTest && store.Length < options.Draws)
        {
            return false;
        }

        var size = Summarize().Posterior!.EffectiveSize;
        nextTest = size < target ? (long)(store.Length * Math.Clamp(1.05 * target / size, 1.1, 4)) + 1 : nextTest;
        return !(size < target) && store.Length >= 4;
    }

    private sealed class Chain(int number) : Track(number)
    {
        /// <summary>The rows that some other chain has yet to match.</summary>
        public List<double> Waiting { get; } = [];
    }
}
