using Ulam.Engine.Jobs;
using Ulam.Language.Diagnostics;

namespace Ulam.Engine.Optimization;

/// <summary>The outputs at the best point, from samples that had no part in finding it.</summary>
internal sealed record Assessment(long Samples, IReadOnlyList<OutputSummary> Outputs, IReadOnlyList<JobWarning> Warnings)
{
    public static Assessment None { get; } = new(0, [], []);

    /// <summary>Of an exact likelihood.</summary>
    public Curvature? Curvature { get; init; }

    /// <summary>Runs a whole job on this thread. It costs about as much as one step of the search.</summary>
    /// <exception cref="ModelException">The job fails.</exception>
    public static Assessment Of(IMethod? method, CancellationToken cancellation)
    {
        if (method is null)
        {
            return None;
        }

        var plan = method.Start();
        using var worker = method.CreateWorker();
        while (plan.NextUnit(1 << 20) is { } unit)
        {
            plan.Accept(unit, worker.Compute(unit, cancellation));
        }

        var summary = plan.End is JobEnd.Failed failed
            ? throw new ModelException(failed.Fault with { Remedy = null }, isFault: true)
            : plan.Summarize();
        return new(summary.Samples, summary.Outputs, summary.Warnings);
    }

    public static Assessment Read(BinaryReader reader) => new(
        reader.ReadInt64(),
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadOutput(reader))],
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadWarning(reader))])
    {
        Curvature = reader.ReadBoolean() ? new(reader.ReadArray<double>(), reader.ReadDouble()) : null,
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Samples);
        writer.Write(Outputs.Count);
        foreach (var x in Outputs)
        {
            writer.Write(x.Name);
            writer.Write(x.Count);
            writer.WriteArray<double>(
            [
                x.Mean, x.StandardError, x.Lower, x.Upper, x.Variance, x.StandardDeviation,
                x.Skewness, x.Kurtosis, x.Min, x.Max, x.VarianceRatio,
            ]);
        }

        writer.Write(Warnings.Count);
        foreach (var text in Warnings.SelectMany(warning => new[] { warning.Code, warning.Output ?? "", warning.Message }))
        {
            writer.Write(text);
        }

        writer.Write(Curvature is not null);
        if (Curvature is var (errors, shortfall))
        {
            writer.WriteArray<double>(errors);
            writer.Write(shortfall);
        }
    }

    private static JobWarning ReadWarning(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadString() is { Length: > 0 } output ? output : null, reader.ReadString());

    private static OutputSummary ReadOutput(BinaryReader reader)
    {
        var summary = new OutputSummary(reader.ReadString(), reader.ReadInt64());
        var figures = new Queue<double>(reader.ReadArray<double>());
        return summary with
        {
            Mean = figures.Dequeue(),
            StandardError = figures.Dequeue(),
            Lower = figures.Dequeue(),
            Upper = figures.Dequeue(),
            Variance = figures.Dequeue(),
            StandardDeviation = figures.Dequeue(),
            Skewness = figures.Dequeue(),
            Kurtosis = figures.Dequeue(),
            Min = figures.Dequeue(),
            Max = figures.Dequeue(),
            VarianceRatio = figures.Dequeue(),
        };
    }
}
