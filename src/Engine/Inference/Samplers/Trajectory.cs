using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>A position with the log density and its gradient there.</summary>
internal sealed class Point(int size)
{
    private readonly double[] numbers = new double[2 * size];

    public Span<double> Position => numbers.AsSpan(0, size);

    public Span<double> Gradient => numbers.AsSpan(size);

    public double LogDensity { get; set; }

    [MethodImpl(Jit.Inline)]
    public void CopyFrom(Point other)
    {
        other.numbers.AsSpan().CopyTo(numbers);
        LogDensity = other.LogDensity;
    }
}

/// <summary>An end of a trajectory, from which it goes on.</summary>
internal sealed class Edge(int size)
{
    public Point Point { get; } = new(size);

    public double[] Momentum { get; } = new double[size];

    /// <summary>The gradient, in the momentum's coordinates.</summary>
    public double[] Force { get; } = new double[size];

    public double Energy
    {
        [MethodImpl(Jit.Inline)]
        get => (0.5 * Vectors.Dot(Momentum, Momentum)) - Point.LogDensity;
    }

    [MethodImpl(Jit.Inline)]
    public void CopyFrom(Edge other)
    {
        Point.CopyFrom(other.Point);
        other.Momentum.AsSpan().CopyTo(Momentum);
        other.Force.AsSpan().CopyTo(Force);
    }
}

/// <summary>What is kept of a run of leapfrog steps: enough to pick one of its points, and to see whether it turns back.</summary>
internal sealed class Trajectory(int size)
{
    private readonly double[] momentumSum = new double[size];

    /// <summary>The momentum at the end that is not being extended.</summary>
    public double[] First { get; set; } = new double[size];

    public double[] Last { get; set; } = new double[size];

    public Point Choice { get; private set; } = new(size);

    public double Weight { get; private set; }

    [MethodImpl(Jit.Hot)]
    public void Start(Edge edge, double weight)
    {
        Choice.CopyFrom(edge.Point);
        Weight = weight;
        for (var i = 0; i < momentumSum.Length; i++)
        {
            momentumSum[i] = First[i] = Last[i] = edge.Momentum[i];
        }
    }

    /// <summary>
    /// Takes in the run that follows it, and spoils that. False if the whole turns back, or either half does with one step of the other:
    /// without those two tests, a trajectory that has gone almost a full circle goes on.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Append(Trajectory next, bool takesChoice)
    {
        double start = 0, end = 0, leftStart = 0, leftEnd = 0, rightStart = 0, rightEnd = 0;
        for (var i = 0; i < momentumSum.Length; i++)
        {
            double left = momentumSum[i] + next.First[i], right = Last[i] + next.momentumSum[i];
            var all = momentumSum[i] += next.momentumSum[i];
            start += First[i] * all;
            end += next.Last[i] * all;
            leftStart += First[i] * left;
            leftEnd += next.First[i] * left;
            rightStart += Last[i] * right;
            rightEnd += next.Last[i] * right;
        }

        (Last, next.Last, Weight) = (next.Last, Last, Weight + next.Weight);
        if (takesChoice)
        {
            (Choice, next.Choice) = (next.Choice, Choice);
        }

        return start > 0 && end > 0 && leftStart > 0 && leftEnd > 0 && rightStart > 0 && rightEnd > 0;
    }
}
