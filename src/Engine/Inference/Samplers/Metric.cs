using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// A square root of a guess at the posterior's covariance: a stretch along a few orthogonal directions, and then a scale for each
/// coordinate. With no direction it is diagonal, and with all it is dense.
/// </summary>
internal sealed class Metric(int size)
{
    private readonly Quad[] scales = Quads.Ones(size);
    private readonly Quad[] scratch = Quads.New(size);

    /// <summary>Unit vectors, one after the other.</summary>
    private Quad[] directions = [];

    /// <summary>For each, its stretch less 1.</summary>
    private double[] gains = [];

    public Span<double> Scales => scales.Numbers(size);

    /// <summary>Before there are any draws, a steep coordinate is taken for a narrow one.</summary>
    public void Guess(ReadOnlySpan<double> gradient)
    {
        for (var i = 0; i < size; i++)
        {
            Scales[i] = 1 / Math.Sqrt(Math.Clamp(Math.Abs(gradient[i]), 1e-2, 1e20));
        }
    }

    public void Stretch((double[] Direction, double Factor)[] stretches)
    {
        (directions, gains) = (new Quad[stretches.Length * scales.Length], new double[stretches.Length]);
        for (var k = 0; k < stretches.Length; k++)
        {
            stretches[k].Direction.CopyTo(directions.Numbers(4 * directions.Length)[(4 * k * scales.Length)..]);
            gains[k] = stretches[k].Factor - 1;
        }
    }

    /// <summary>Moves a position by a momentum for this long.</summary>
    [MethodImpl(Jit.Inline)]
    public void Drift(Quad[] position, Quad[] momentum, double time)
    {
        Quad[] factors = scales, velocity = gains.Length == 0 ? momentum : Stretch(momentum, scratch);
        for (var i = 0; i < position.Length; i++)
        {
            position[i] = position[i].Plus(velocity[i], factors[i] * time);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Force(Quad[] gradient, Quad[] force)
    {
        Quad[] factors = scales, scaled = gains.Length == 0 ? force : scratch;
        for (var i = 0; i < factors.Length; i++)
        {
            scaled[i] = gradient[i] * factors[i];
        }

        if (gains.Length > 0)
        {
            Stretch(scaled, force);
        }
    }

    public void Sync(StateCodec state)
    {
        state.Sync(Scales);
        state.SyncResized(ref directions);
        state.SyncResized(ref gains);
    }

    /// <summary>The directions are orthogonal, so no projection need wait for the stretch before it.</summary>
    [MethodImpl(Jit.Apart)]
    private Quad[] Stretch(Quad[] vector, Quad[] stretched)
    {
        for (var k = 0; k < gains.Length; k++)
        {
            var direction = directions.AsSpan(k * vector.Length, vector.Length);
            Quad even = default, odd = default;
            for (var i = 0; i < direction.Length; i++)
            {
                (even, odd) = (odd, even.Plus(vector[i], direction[i]));
            }

            var (along, before) = (Quads.All(gains[k] * (even + odd).Total()), k == 0 ? vector : stretched);
            for (var i = 0; i < direction.Length; i++)
            {
                stretched[i] = before[i].Plus(along, direction[i]);
            }
        }

        return stretched;
    }
}
