using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// The no-U-turn sampler (Hoffman and Gelman 2014), which picks a point of its trajectory by weight (Betancourt 2017). Momenta are kept
/// in the coordinates in which the metric is the identity.
/// </summary>
internal sealed class Nuts : Update
{
    private const double DivergentError = 1000;

    private readonly int[] coordinates;
    private readonly Metric metric;
    private readonly MetricTuner tuner;
    private readonly StepSize step;
    private readonly Trajectory whole;
    private readonly Trajectory[] spare;
    private readonly (Edge Backward, Edge Forward) edges;
    private bool knowsStart;
    private double startEnergy;
    private (double Sum, int Count) acceptance;

    /// <param name="machine">Its program has a gradient.</param>
    /// <param name="coordinates">Those that it moves.</param>
    /// <param name="settings">Its target and limits.</param>
    public Nuts(Machine machine, int[] coordinates, SamplerSettings settings)
        : base(machine)
    {
        var size = coordinates.Length;
        this.coordinates = coordinates;
        (metric, tuner, step) = (new Metric(size), new MetricTuner(size, settings.Sharers), new StepSize(settings.TargetAcceptance));
        (whole, edges, spare) = (new Trajectory(size), (new Edge(size), new Edge(size)), new Trajectory[settings.MaxDepth]);
    }

    public override bool EvaluatesAfresh => true;

    public override double? LogDensity => knowsStart ? whole.Choice.LogDensity : null;

    /// <summary>That of the point that it last picked, with the momentum that it had there.</summary>
    public double Energy => whole.Choice.Energy;

    [MethodImpl(Jit.Hot)]
    public override void Advance(Iteration iteration)
    {
        knowsStart = (knowsStart && IsAlone) || ReadStart();
        if (!knowsStart)
        {
            return;
        }

        if (iteration.Number == 0)
        {
            metric.Guess(whole.Choice.Gradient.Numbers(coordinates.Length));
            FindStep(iteration);
        }

        Travel(iteration);
        Place(whole.Choice);
        iteration.Counts.Propose(acceptance.Sum / acceptance.Count);
        if (iteration.IsWarmup)
        {
            if (iteration.Counts.Divergences > 0 && iteration.Number > iteration.Warmup / 3)
            {
                step.Beware();
            }

            step.Learn(acceptance.Sum / acceptance.Count, isLast: iteration.Number == iteration.Warmup - 1);
            if (tuner.Learn(iteration, whole.Choice, metric, Machine.Cancellation))
            {
                FindStep(iteration);
                Place(whole.Choice);
            }
        }
    }

    public override void Sync(StateCodec state)
    {
        metric.Sync(state);
        tuner.Sync(state);
        step.Sync(state);
    }

    [MethodImpl(Jit.Hot)]
    private bool ReadStart()
    {
        Span<double> position = Machine.Position, values = whole.Choice.Position.Numbers(coordinates.Length);
        for (var i = 0; i < coordinates.Length; i++)
        {
            values[i] = position[coordinates[i]];
        }

        return Evaluate(whole.Choice);
    }

    [MethodImpl(Jit.Hot)]
    private void Travel(Iteration iteration)
    {
        Launch(iteration);
        edges.Backward.CopyFrom(edges.Forward);
        whole.Start(edges.Forward, weight: 1);
        acceptance = default;
        var wasForward = true;
        for (var depth = 0; depth < spare.Length; depth++)
        {
            spare[depth] ??= new Trajectory(coordinates.Length);
            var (isForward, added) = (iteration.Uniform() < 0.5, spare[depth]!);
            var (edge, size) = isForward ? (edges.Forward, step.Size) : (edges.Backward, -step.Size);
            if (!Build(depth, added, edge, size, iteration))
            {
                return;
            }

            if (isForward != wasForward)
            {
                whole.Turn();
                wasForward = isForward;
            }

            // The new half is preferred, which moves the chain further than weights alone would.
            if (!whole.Append(added, takesChoice: added.Weight >= whole.Weight || iteration.Uniform() * whole.Weight < added.Weight))
            {
                return;
            }
        }

        iteration.Counts.Truncations++;
    }

    /// <summary>Takes 2^depth steps. False if they diverge or turn back, and are then no part of the trajectory.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Build(int depth, Trajectory part, Edge edge, double size, Iteration iteration)
    {
        if (depth > 0)
        {
            var rest = spare[depth - 1];
            return Build(depth - 1, part, edge, size, iteration) && Build(depth - 1, rest, edge, size, iteration)
                && part.Append(rest, takesChoice: iteration.Uniform() * (part.Weight + rest.Weight) < rest.Weight);
        }

        var error = Leap(edge, size);

        // The cap keeps sums of weights finite while a chain is still falling towards the posterior.
        var weight = Maths.Exp(Math.Min(-error, 600));
        acceptance = (acceptance.Sum + Math.Min(weight, 1), acceptance.Count + 1);
        iteration.Counts.Divergences += error > DivergentError ? 1 : 0;
        iteration.Counts.Rejections += edge.Point.LogDensity == double.NegativeInfinity ? 1 : 0;
        part.Start(edge, weight);
        return error <= DivergentError;
    }

    /// <summary>Sets the forward edge off from the present point, with a new momentum.</summary>
    [MethodImpl(Jit.Hot)]
    private void Launch(Iteration iteration)
    {
        var edge = edges.Forward;
        edge.Point.CopyFrom(whole.Choice);
        metric.Force(edge.Point.Gradient, edge.Force);
        foreach (ref var momentum in edge.Momentum.Numbers(coordinates.Length))
        {
            momentum = iteration.Normal();
        }

        startEnergy = edge.Kick(0);
        edge.Point.Energy = startEnergy;
    }

    /// <summary>One leapfrog step. It gives the energy error, which is infinite at a point that is rejected.</summary>
    [MethodImpl(Jit.Hot)]
    private double Leap(Edge edge, double size)
    {
        edge.Kick(size / 2);
        metric.Drift(edge.Point.Position, edge.Momentum, size);
        if (!Evaluate(edge.Point))
        {
            return double.PositiveInfinity;
        }

        metric.Force(edge.Point.Gradient, edge.Force);
        edge.Point.Energy = edge.Kick(size / 2);
        return edge.Point.Energy - startEnergy is var error && double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    [MethodImpl(Jit.Inline)]
    private bool Evaluate(Point point)
    {
        Place(point);
        point.LogDensity = Machine.Differentiate(coordinates, point.Gradient.Numbers(coordinates.Length));
        return point.LogDensity > double.NegativeInfinity;
    }

    [MethodImpl(Jit.Inline)]
    private void Place(Point point)
    {
        Span<double> position = Machine.Position, values = point.Position.Numbers(coordinates.Length);
        for (var i = 0; i < coordinates.Length; i++)
        {
            position[coordinates[i]] = values[i];
        }
    }

    /// <summary>Doubles or halves the step until one leap is accepted about half of the time.</summary>
    private void FindStep(Iteration iteration)
    {
        bool IsSafe(double size)
        {
            Launch(iteration);
            return Leap(edges.Forward, size) < 0.7;
        }

        var (size, grows) = (step.Size, IsSafe(step.Size));
        for (var tries = 0; tries < 60; tries++)
        {
            var next = grows ? size * 2 : size / 2;
            var isSafe = IsSafe(next);
            if (isSafe != grows)
            {
                // Of the last two sizes, the safe one.
                size = isSafe ? next : size;
                break;
            }

            size = next;
        }

        step.Restart(size);
    }
}
