using Ulam.Engine.Execution;
using Ulam.Engine.Jobs;
using Ulam.Engine.Tallies;
using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Experiments;

/// <summary>Computes one node of an experiment's tree.</summary>
internal sealed class ExperimentWorker : IUnitWorker
{
    private readonly Experiment experiment;
    private readonly long firstSubstream;
    private readonly Pass[][] passes;
    private readonly SeriesReader series;
    private readonly LawReader laws;
    private readonly Subtrees<ReducedTally> subtrees;

    /// <param name="experiment">The experiment.</param>
    /// <param name="generator">The job's.</param>
    /// <param name="family">Experiments of different families share no substream.</param>
    public ExperimentWorker(Experiment experiment, Generator generator, int family)
    {
        (this.experiment, firstSubstream) = (experiment, (long)family << SchemeVariables.NumberBits);
        Pass NewPass(Model model) => new(model, generator, experiment.LayoutFor(model), experiment.LeafDraws);
        passes = Array.ConvertAll(experiment.Models, replicas => Array.ConvertAll(replicas, NewPass));
        (series, laws) = (new SeriesReader(experiment, passes), new LawReader(experiment, passes));
        subtrees = new(() => new ReducedTally(experiment, new Tally(experiment.Laws)));
    }

    public byte[] Compute(WorkUnit unit, CancellationToken cancellation)
    {
        var tails = Tally.NewTails(experiment.Laws);
        unit = experiment.Grid.InTicks(unit);
        subtrees.Clear();
        for (var tick = unit.Start; tick < unit.End; tick += experiment.Grid.LeafSize)
        {
            var count = (int)Math.Min(experiment.Grid.LeafSize, unit.End - tick) * experiment.DrawsPerTick;
            if (RunPasses(firstSubstream + (tick * experiment.DrawsPerTick), count, cancellation) is { } faulted)
            {
                return faulted.ToBytes();
            }

            var leaf = subtrees.NextLeaf();
            for (var i = 0; i < tails.Length; i++)
            {
                series.Read(experiment.Quantities[i], count, leaf.Sums[i]);
                var values = laws.Read(i, count, leaf);
                tails[i].Add(tick / experiment.Grid.LeafSize, leaf.Laws.Values[i], values);
            }

            subtrees.Add();
        }

        return subtrees.Root.Laws.With(tails, new UnitOutcome.Counted<ReducedTally>(subtrees.Root).ToBytes);
    }

    public void Dispose() => Array.ForEach(passes, replicas => Array.ForEach(replicas, pass => pass.Dispose()));

    /// <summary>The lowest sample's fault, in the first pass that has it.</summary>
    private UnitOutcome.Faulted? RunPasses(long first, int count, CancellationToken cancellation)
    {
        UnitOutcome.Faulted? lowest = null;
        for (var setting = 0; setting < passes.Length; setting++)
        {
            foreach (var pass in passes[setting])
            {
                if (pass.Run(first, count, cancellation) is { } fault)
                {
                    (lowest, count) = (new(fault.Sample, Describe(fault, setting)), (int)(fault.Sample - first));
                }
            }
        }

        return lowest;
    }

    private Diagnostic Describe(SampleFault fault, int setting)
    {
        var sample = fault.Sample - firstSubstream;
        var point = experiment.Points.First(point => point.Terms.Any(term => term.Setting == setting));
        var canReplay = experiment.Design == Design.Random && firstSubstream == 0 && experiment.Models[0][0].Scheme is { Shifts: false }
            && point.Terms.Length == 1;
        var report = canReplay ? fault.Fault.InSample(sample) : fault.Fault.In(new FaultySample(SampleKind.Sample, sample));
        return report with { Point = point.Place };
    }
}
