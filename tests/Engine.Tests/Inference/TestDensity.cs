using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Tracing;
using Ulam.Language;
using Ulam.Numerics;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tests.Inference;

/// <summary>A model's compiled log density, with its gradient and the cone of every coordinate.</summary>
internal sealed class TestDensity : IDisposable
{
    private readonly ModelParts parts;
    private readonly int width;
    private Unrolling unrolling = Unrolling.Least;

    public TestDensity(string text, int? width = null)
    {
        parts = new ModelParts(ModelSource.Parse("m.ulam", text).BindWithPriors(new Dictionary<string, Tensor>(), 1_000_000, Cancellation));
        this.width = width ?? Lanes.HardwareWidth;
        Machine = Compile();
    }

    public Machine Machine { get; private set; }

    public int Size => Machine.Position.Length;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public double At(double[] point)
    {
        try
        {
            point.CopyTo(Machine.Position);
            return Machine.LogDensity();
        }
        catch (OverrunException overrun)
        {
            Machine.Dispose();
            unrolling = unrolling.Raise(overrun.Loop)!;
            Machine = Compile();
            return At(point);
        }
    }

    public double[] Gradient(double[] point)
    {
        var gradient = new double[Size];
        var log = At(point);
        Assert.True(double.IsFinite(log));
        Assert.Equal(log, Machine.Differentiate([.. Enumerable.Range(0, Size)], gradient), 1e-11 * (1 + Math.Abs(log)));
        return gradient;
    }

    public void AssertGradientAt(double[] point)
    {
        const double Step = 1e-6;
        foreach (var (i, slope) in Gradient(point).Index())
        {
            double Moved(double by) => At([.. point[..i], point[i] + by, .. point[(i + 1)..]]);
            Assert.Equal((Moved(Step) - Moved(-Step)) / (2 * Step), slope, (1e-5 * (1 + Math.Abs(slope))) + (1e-9 * Math.Abs(At(point))));
        }
    }

    /// <summary>Goes from one point to the other a coordinate at a time, by cones alone.</summary>
    public void AssertConesBetween(double[] from, double[] to)
    {
        double[] logs = [.. Enumerable.Range(0, Size + 1).Select(i => At([.. to[..i], .. from[i..]]))];
        At(from);
        for (var i = 0; i < Size; i++)
        {
            var change = -Machine.Move(i, from[i]) + Machine.Move(i, to[i]);
            Assert.Equal(logs[i + 1] - logs[i], change, 1e-9 * (1 + Math.Abs(logs[i]) + Math.Abs(logs[i + 1])));
        }
    }

    public void Dispose() => Machine.Dispose();

    private Machine Compile()
    {
        var graph = new DensityGraph(parts, unrolling, Cancellation);
        return new Machine(new DensityProgram(graph, hasGradient: true, [.. Enumerable.Range(0, graph.Sites.Length)], Cancellation), width);
    }
}
