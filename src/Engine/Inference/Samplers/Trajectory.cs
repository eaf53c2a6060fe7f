using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>A position with the log density and its gradient there.</summary>
internal sealed class Point(int size)
{
    public Quad[] Position { get; } = Quads.New(size);

    public Quad[] Gradient { get; } = Quads.New(size);

    public double LogDensity { get; set; }

    /// <summary>With the momentum that a trajectory had there.</summary>
    public double Energy { get; set; }

    [MethodImpl(Jit.Inline)]
    public void CopyFrom(Point other)
    {
        Quad[] position = Position, gradient = Gradient, otherPosition = other.Position, otherGradient = other.Gradient;
        for (var i = 0; i < position.Length; i++)
        {
            position[i] = otherPosition[i];
            gradient[i] = otherGradient[i];
        }

        (LogDensity, Energy) = (other.LogDensity, other.Energy);
    }
}

/// <summary>An end of a trajectory, from which it goes on.</summary>
internal sealed class Edge(int size)
{
    public Point Point { get; } = new(size);

    public Quad[] Momentum { get; } = Quads.New(size);

    /// <summary>The gradient, in the momentum's coordinates.</summary>
    public Quad[] Force { get; } = Quads.New(size);

    /// <summary>Lets the force act on the momentum for this long, and gives the energy then.</summary>
    [MethodImpl(Jit.Inline)]
    public double Kick(double time)
    {
        Quad[] momentum = Momentum, force = Force;
        var squares = Quad.Zero;
        for (var i = 0; i < momentum.Length; i++)
        {
            var kicked = momentum[i] = momentum[i].Plus(force[i], Quads.All(time));
            squares = squares.Plus(kicked, kicked);
        }

        return (0.5 * squares.Total()) - Point.LogDensity;
    }

    [MethodImpl(Jit.Inline)]
    public void CopyFrom(Edge other)
    {
        Point.CopyFrom(other.Point);
        for (var i = 0; i < Momentum.Length; i++)
        {
            (Momentum[i], Force[i]) = (other.Momentum[i], other.Force[i]);
        }
    }
}

/// <summary>What is kept of a run of leapfrog steps: enough to pick one of its points, and to see whether it turns back.</summary>
internal sealed class Trajectory(int size)
{
    /// <summary>The first is the momentum at the end that is not being extended.</summary>
    private readonly (Quad First, Quad Last, Quad Sum)[] momenta = new (Quad, Quad, Quad)[Quads.CountFor(size)];

    public Point Choice { get; private set; } = new(size);

    public double Weight { get; private set; }

    [MethodImpl(Jit.Hot)]
    public void Start(Edge edge, double weight)
    {
        Choice.CopyFrom(edge.Point);
        Weight = weight;
        var momentum = edge.Momentum;
        for (var i = 0; i < momentum.Length; i++)
        {
            ref var own = ref momenta[i];
            own.First = own.Last = own.Sum = momentum[i];
        }
    }

    /// <summary>Makes the other end the one that is extended.</summary>
    [MethodImpl(Jit.Inline)]
    public void Turn()
    {
        foreach (ref var own in momenta.AsSpan())
        {
            (own.First, own.Last) = (own.Last, own.First);
        }
    }

    /// <summary>
    /// Takes in the run that follows it, and spoils that. False if the whole turns back, or either half does with one step of the other:
    /// without those two tests, a trajectory that has gone almost a full circle goes on.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Append(Trajectory next, bool takesChoice)
    {
        Quad start = default, end = default, leftStart = default, leftEnd = default, rightStart = default, rightEnd = default;
        for (var i = 0; i < momenta.Length; i++)
        {
            ref var own = ref momenta[i];
            ref var added = ref next.momenta[i];
            Quad left = own.Sum + added.First, right = own.Last + added.Sum, all = own.Sum + added.Sum;
            start = start.Plus(own.First, all);
            end = end.Plus(added.Last, all);
            leftStart = leftStart.Plus(own.First, left);
            leftEnd = leftEnd.Plus(added.First, left);
            rightStart = rightStart.Plus(own.Last, right);
            rightEnd = rightEnd.Plus(added.Last, right);
            (own.Last, own.Sum) = (added.Last, all);
        }

        Weight += next.Weight;
        if (takesChoice)
        {
            (Choice, next.Choice) = (next.Choice, Choice);
        }

        return start.Total() > 0 & end.Total() > 0 & leftStart.Total() > 0 & leftEnd.Total() > 0
            & rightStart.Total() > 0 & rightEnd.Total() > 0;
    }
}
