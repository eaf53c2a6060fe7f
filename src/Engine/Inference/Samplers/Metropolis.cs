using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Numerics;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// A normal random walk of all continuous coordinates at once. Warm-up fits its covariance to the chain's (Haario, Saksman and Tamminen
/// 2001), in windows that grow, and its scale to the best rate of acceptance (Roberts, Gelman and Gilks 1997).
/// </summary>
internal sealed class Metropolis(Machine machine, int[] coordinates) : Update(machine)
{
    /// <summary>With more coordinates, only their variances are fitted.</summary>
    private const int LargestDense = 200;

    private readonly int size = coordinates.Length;
    private readonly double[] present = new double[coordinates.Length];
    private readonly double[] noise = new double[coordinates.Length];
    private readonly double[] mean = new double[coordinates.Length];

    /// <summary>The lower triangular root of the covariance, and the window's centred sums of products; or the diagonals of both.</summary>
    private double[] root = [], products = [];
    private (double LogScale, double Count, double Accepted, double Due) tuning = (0, 0, 0, 20);
    private double? logDensity;

    public override bool EvaluatesAfresh => true;

    public override double? LogDensity => logDensity;

    private bool IsDense => size <= LargestDense;

    [MethodImpl(Jit.Hot)]
    public override void Advance(Iteration iteration)
    {
        if (root.Length == 0)
        {
            (root, products) = (new double[Diagonal(size - 1) + 1], new double[Diagonal(size - 1) + 1]);
            Array.ForEach([.. Enumerable.Range(0, size)], i => root[Diagonal(i)] = 1);
        }

        var position = Machine.Position;
        var before = (IsAlone ? logDensity : null) ?? Machine.Run(Machine.Program.QuickDensity);
        var scale = Maths.Exp(tuning.LogScale) * 2.38 / Math.Sqrt(size);
        for (var i = 0; i < size; i++)
        {
            (present[i], noise[i]) = (position[coordinates[i]], iteration.Normal());
            position[coordinates[i]] += scale * (IsDense ? Vectors.Dot(root.AsSpan(i * size, i + 1), noise) : root[i] * noise[i]);
        }

        var after = Machine.Run(Machine.Program.QuickDensity);
        var isAccepted = iteration.Accepts(after - before, out var chance);
        logDensity = isAccepted ? after : before;
        for (var i = 0; i < size; i++)
        {
            present[i] = position[coordinates[i]] = isAccepted ? position[coordinates[i]] : present[i];
        }

        if (iteration.IsWarmup)
        {
            Learn(chance, iteration);
        }
    }

    public override void Sync(StateCodec state)
    {
        state.Sync(ref tuning);
        state.Sync(mean.AsSpan());
        state.SyncResized(ref root);
        state.SyncResized(ref products);
    }

    private int Diagonal(int i) => IsDense ? i * (size + 1) : i;

    private void Learn(double chance, Iteration iteration)
    {
        var count = ++tuning.Count;
        tuning.Accepted += chance;
        tuning.LogScale += (chance - (0.234 + (0.2 / size))) * 3 / Math.Sqrt(count + 10);
        for (var i = 0; i < size; i++)
        {
            noise[i] = count == 1 ? 0 : present[i] - mean[i];
            mean[i] += noise[i] / count;
        }

        for (var i = 0; i < size; i++)
        {
            Vectors.AddScaled(
                IsDense ? products.AsSpan(i * size, size) : products.AsSpan(i, 1),
                noise[i] * (1 - (1 / count)),
                noise.AsSpan(IsDense ? 0 : i));
        }

        var left = (0.9 * iteration.Warmup) - iteration.Number;
        if (tuning.Accepted >= 5 && ((count >= tuning.Due && left > tuning.Due) || left is >= 0 and < 1))
        {
            Refit();
        }
    }

    /// <summary>While the moves are few beside the coordinates, correlations are shrunk, so that no direction is lost.</summary>
    private void Refit()
    {
        var trust = tuning.Accepted * tuning.Accepted / ((tuning.Accepted * tuning.Accepted) + (size * size));
        for (var e = 0; e < products.Length; e++)
        {
            products[e] *= (IsDense && e % (size + 1) != 0 ? trust : 1) / tuning.Count;
        }

        var matrix = new Tensor(Shape.Matrix(size, size), products);
        var fitted = IsDense
            ? new Cholesky().Apply(matrix, matrix, matrix.Shape, Machine.Cancellation)
            : Array.ConvertAll(products, Math.Sqrt);
        var isSound = Enumerable.Range(0, size).All(i => fitted[Diagonal(i)] is > 0 and < double.MaxValue);
        root = isSound ? fitted : root;
        tuning = (isSound ? 0 : tuning.LogScale, 0, 0, tuning.Due * 1.3);
        Array.Clear(products);
    }
}
