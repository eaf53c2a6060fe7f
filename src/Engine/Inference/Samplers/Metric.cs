using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// A square root of a guess at the posterior's covariance: a stretch along a few orthogonal directions, and then a scale for each
/// coordinate. With no direction it is diagonal, and with all it is dense.
/// </summary>
internal sealed class Metric(int size)
{
    private readonly double[] scales = new double[size];

    /// <summary>Unit vectors, one after the other.</summary>
    private double[] directions = [];

    /// <summary>For each, its stretch less 1.</summary>
    private double[] gains = [];

    public Span<double> Scales => scales;

    /// <summary>Before there are any draws, a steep coordinate is taken for a narrow one.</summary>
    public void Guess(ReadOnlySpan<double> gradient)
    {
        for (var i = 0; i < scales.Length; i++)
        {
            scales[i] = 1 / Math.Sqrt(Math.Clamp(Math.Abs(gradient[i]), 1e-2, 1e20));
        }
    }

    public void Stretch((double[] Direction, double Factor)[] stretches) =>
        (directions, gains) =
            ([.. stretches.SelectMany(stretch => stretch.Direction)], [.. stretches.Select(stretch => stretch.Factor - 1)]);

    [MethodImpl(Jit.Hot)]
    public void Velocity(ReadOnlySpan<double> momentum, Span<double> velocity)
    {
        momentum.CopyTo(velocity);
        Stretch(velocity);
        for (var i = 0; i < scales.Length; i++)
        {
            velocity[i] *= scales[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Force(ReadOnlySpan<double> gradient, Span<double> force)
    {
        for (var i = 0; i < scales.Length; i++)
        {
            force[i] = gradient[i] * scales[i];
        }

        Stretch(force);
    }

    public void Sync(StateCodec state)
    {
        state.Sync(Scales);
        state.SyncResized(ref directions);
        state.SyncResized(ref gains);
    }

    [MethodImpl(Jit.Inline)]
    private void Stretch(Span<double> vector)
    {
        for (var k = 0; k < gains.Length; k++)
        {
            var direction = directions.AsSpan(k * vector.Length, vector.Length);
            Vectors.AddScaled(vector, gains[k] * Vectors.Dot(vector, direction), direction);
        }
    }
}
