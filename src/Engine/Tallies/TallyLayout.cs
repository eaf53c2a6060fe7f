using Ulam.Engine.Execution;
using Ulam.Language.Diagnostics;
using Ulam.Numerics.Quantiles;
using static Ulam.Language.Diagnostics.Phrase;

namespace Ulam.Engine.Tallies;

/// <summary>What a job keeps of its samples.</summary>
internal sealed class TallyLayout
{
    /// <summary>Outputs times quantiles. It keeps a partial result to some tens of megabytes.</summary>
    public const int MaxQuantiles = 3000;

    /// <summary>With more outputs than this, each is given less memory.</summary>
    private const int FewColumns = 64;

    /// <summary>With no more than this, each is given more, so that its quantiles take less time.</summary>
    private const int VeryFewColumns = 8;

    public TallyLayout(OutputColumn[] columns, double[] quantiles)
    {
        if ((long)columns.Length * quantiles.Length is > MaxQuantiles and var wanted)
        {
            throw Mistake.Of(
                FaultCode.Limit,
                $"{Option("quantiles")} asks for {wanted} quantiles over all outputs; the limit is {MaxQuantiles}",
                "Report fewer outputs.");
        }

        Columns = columns;
        if (quantiles.Length > 0)
        {
            var plan = new SketchPlan(quantiles, IsCompact: columns.Length > FewColumns);
            Sketch = columns.Length <= VeryFewColumns ? plan with { RawLimit = 32_768 } : plan;
        }
    }

    public OutputColumn[] Columns { get; }

    /// <summary>Null if no quantile is wanted.</summary>
    public SketchPlan? Sketch { get; }

    /// <summary>How many extremes a checkpoint of numerics version 2 holds for each end of a column.</summary>
    public int FormerTailSize => Columns.Length > FewColumns ? 9 : 65;

    /// <summary>A rough bound on what a worker's tallies hold, a few dozen at a time.</summary>
    public long WorkerBytes =>
        Columns.Length * (10_000L + (Sketch is null ? 0 : (Sketch.RawLimit * 100L) + (Sketch.Probabilities.Length * 200_000L)));
}
