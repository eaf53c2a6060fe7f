using Ulam.Engine.Experiments;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;

namespace Ulam.Engine.Multilevel;

/// <summary>
/// Runs the levels in rounds. Each round's counts follow from the whole of the round before, and only whole rounds are reported, so
/// the order in which units arrive decides nothing.
/// </summary>
/// <param name="planLevel">Gives a new plan for a level and its number of samples.</param>
/// <param name="balance">Decides the counts.</param>
/// <param name="grid">That of every level.</param>
/// <param name="cap">No round after the first starts that would take the job past so many samples.</param>
internal sealed class MultilevelPlan(
    Func<int, long, SimulationPlan<ReducedTally>> planLevel, LevelBalance balance, SampleGrid grid, long cap) : IJobPlan
{
    private const int CheckpointFormat = 1;

    private (long Samples, byte[] Checkpoint)[] settled = [];
    private JobSummary[] summaries = [];
    private (long Samples, SimulationPlan<ReducedTally> Plan)[] round = [];

    public JobEnd? End { get; private set; }

    public JobProgress Progress
    {
        get
        {
            var done = round.Length == 0 ? settled.Sum(level => level.Samples) : round.Sum(level => level.Plan.Progress.Done);
            return new(done, End is null ? Math.Max(Math.Min(balance.Forecast(summaries), cap), round.Sum(level => level.Samples)) : done);
        }
    }

    public MultilevelPlan Begin()
    {
        var wanted = Array.ConvertAll(balance.NextCounts(summaries) ?? [], samples => grid.TicksFor(samples) * grid.SamplesPerTick);
        var goesOn = wanted.Length > 0 && (settled.Length == 0 || wanted.Sum() <= cap)
            && !wanted.SequenceEqual(settled.Select(level => level.Samples));
        round = goesOn
            ? [.. wanted.Select((samples, level) => (samples, Resume(level, samples, settled.ElementAtOrDefault(level).Checkpoint)))]
            : [];
        string Stop() => balance.IsMet(summaries) ? "precision" : "samples";
        End = goesOn ? null : new JobEnd.Completed(Stop());
        return this;
    }

    /// <summary>The finest level goes first, since its units are the longest.</summary>
    public WorkUnit? NextUnit(long preferredCount)
    {
        for (var level = round.Length - 1; level >= 0 && End is null; level--)
        {
            if (round[level].Plan.NextUnit(Math.Min(preferredCount, balance.LargestUnit(level))) is { } unit)
            {
                return unit with { Stage = level };
            }
        }

        return null;
    }

    public void Accept(WorkUnit unit, byte[] result)
    {
        if (End is null && unit.Stage < round.Length)
        {
            round[unit.Stage].Plan.Accept(unit, result);
            Settle();
        }
    }

    public JobSummary Summarize() => balance.Summarize(summaries.Length > 0 ? summaries : [planLevel(0, 1).Summarize()]);

    public byte[] Checkpoint() => Bytes.Write(writer =>
    {
        writer.Write(CheckpointFormat);
        writer.Write(settled.Length);
        foreach (var (samples, checkpoint) in settled)
        {
            writer.Write(samples);
            writer.WriteArray<byte>(checkpoint);
        }

        writer.Write(round.Length);
        Array.ForEach(round, level => writer.WriteArray<byte>(level.Plan.Checkpoint()));
    });

    public MultilevelPlan Restore(BinaryReader reader)
    {
        reader.RequireFormat(CheckpointFormat);
        settled = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadInt64(), reader.ReadArray<byte>()))];
        summaries = [.. settled.Select((level, i) => Resume(i, level.Samples, level.Checkpoint).Summarize())];
        var begun = Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadArray<byte>()).ToArray();
        Begin();
        if (begun.Length == round.Length && End is null)
        {
            round = [.. round.Select((level, i) => level with { Plan = Resume(i, level.Samples, begun[i]) })];
            Settle();
        }

        return this;
    }

    private SimulationPlan<ReducedTally> Resume(int level, long samples, byte[]? checkpoint) =>
        checkpoint is null ? planLevel(level, samples) : Bytes.Read(checkpoint, planLevel(level, samples).Restore);

    private void Settle()
    {
        if (round.All(level => level.Plan.End is not null))
        {
            End = round.Select(level => level.Plan.End).OfType<JobEnd.Failed>().FirstOrDefault();
            if (End is null)
            {
                settled = Array.ConvertAll(round, level => (level.Samples, level.Plan.Checkpoint()));
                summaries = Array.ConvertAll(round, level => level.Plan.Summarize());
                Begin();
            }
        }
    }
}
