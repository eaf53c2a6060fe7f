using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Designs;

/// <summary>
/// Turns independent standard normals into others, the increments of a random walk, so that the first sets the walk's end and each
/// later one halves a gap. Most of a path then rests on its first few draws, which a design spreads best.
/// </summary>
internal sealed class BrownianBridge : ArrayFunction
{
    private readonly List<(int Left, int Middle, int Right, double Share, double Spread)> splits = [];

    public BrownianBridge(int steps)
        : base(1)
    {
        for (Queue<(int Left, int Right)> gaps = new([(0, steps)]); gaps.TryDequeue(out var gap);)
        {
            var (left, middle, right) = (gap.Left, (gap.Left + gap.Right) / 2, gap.Right);
            if (right - left > 1)
            {
                var share = (double)(middle - left) / (right - left);
                splits.Add((left, middle, right, share, Math.Sqrt(share * (right - middle))));
                gaps.Enqueue((left, middle));
                gaps.Enqueue((middle, right));
            }
        }
    }

    /// <summary>How many numbers' worth of memory it holds.</summary>
    public int Size => 4 * splits.Count;

    public override Shape? ResultShape(Shape a, Shape b) => a;

    public override int ScratchLength(Shape a, Shape b) => a.Size + 1;

    public override double Cost(Shape a, Shape b) => 6.0 * a.Size;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray normals = call.A, path = call.Scratch, increments = call.Result;
        var (steps, used) = (normals.Length, 1);
        path.Set<V>(0, 0);
        path.Set(steps, normals.Get<V>(0) * Math.Sqrt(steps));
        foreach (var (left, middle, right, share, spread) in splits)
        {
            var start = path.Get<V>(left);
            path.Set(middle, V.Fma(normals.Get<V>(used++), spread, V.Fma(path.Get<V>(right) - start, share, start)));
        }

        for (var step = 0; step < steps; step++)
        {
            increments.Set(step, path.Get<V>(step + 1) - path.Get<V>(step));
        }
    }
}
