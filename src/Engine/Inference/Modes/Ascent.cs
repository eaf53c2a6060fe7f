using System.Runtime.CompilerServices;
using Ulam.Numerics.Arrays;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Modes;

/// <summary>
/// Climbs a log density by L-BFGS (Liu and Nocedal 1989), with our own arithmetic so that it gives the same bits anywhere.
/// </summary>
internal sealed class Ascent(Landscape landscape)
{
    public const int MostSteps = 250;

    private const int Memory = 8;

    /// <summary>A step that gains less than this in log density has arrived.</summary>
    private const double Arrived = 1e-7;

    private readonly double[][] moves = Rows(Memory, landscape.Size);
    private readonly double[][] bends = Rows(Memory, landscape.Size);
    private readonly double[] weights = new double[Memory];
    private readonly double[] products = new double[Memory];
    private readonly double[] direction = new double[landscape.Size];
    private double[] gradient = new double[landscape.Size];
    private double[] nextGradient = new double[landscape.Size];
    private double[] next = new double[landscape.Size];
    private int remembered;

    /// <summary>Climbs until it arrives, passes a height, or has taken so many steps. The start must have a gradient.</summary>
    [MethodImpl(Jit.Hot)]
    public (double[] Point, double Height) Climb(double[] start, double enough = double.PositiveInfinity, int steps = MostSteps)
    {
        double[] point = [.. start];
        var height = landscape.HeightAt(point, gradient);
        remembered = 0;
        for (int step = 0, idle = 0; step < steps && idle < 3 && height < enough; step++)
        {
            var reached = Search(point, height);
            if (!(reached > height))
            {
                break;
            }

            Remember(point);
            idle = reached - height < Arrived ? idle + 1 : 0;
            (height, gradient, nextGradient, point, next) = (reached, nextGradient, gradient, next, point);
        }

        return (point, height);
    }

    private static double[][] Rows(int count, int size) => [.. Enumerable.Range(0, count).Select(_ => new double[size])];

    /// <summary>
    /// Shortens the step until it gains a share of what the slope promises, and lengthens it while the slope does not ease.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private double Search(double[] point, double height)
    {
        // A first step that is short does not leap out of a narrow mode.
        const double FirstLength = 0.1;
        var slope = Aim();
        var (size, mayGrow) = (remembered == 0 ? FirstLength / Math.Sqrt(slope) : 1, true);
        for (var tries = 0; tries < 40 && slope > 0; tries++)
        {
            point.CopyTo(next, 0);
            Vectors.AddScaled(next, size, direction);
            var reached = landscape.HeightAt(next, nextGradient);
            if (!(reached >= height + (1e-4 * size * slope)))
            {
                (size, mayGrow) = (size / 4, false);
            }
            else if (mayGrow && Vectors.Dot(nextGradient, direction) > 0.9 * slope)
            {
                size *= 4;
            }
            else
            {
                return reached;
            }
        }

        return double.NegativeInfinity;
    }

    /// <summary>Sets the direction by the two-loop recursion, and gives the slope along it.</summary>
    [MethodImpl(Jit.Hot)]
    private double Aim()
    {
        gradient.CopyTo(direction, 0);
        var oldest = Math.Max(remembered - Memory, 0);
        for (var k = remembered - 1; k >= oldest; k--)
        {
            weights[k % Memory] = Vectors.Dot(moves[k % Memory], direction) / products[k % Memory];
            Vectors.AddScaled(direction, -weights[k % Memory], bends[k % Memory]);
        }

        var latest = (remembered + Memory - 1) % Memory;
        Vectors.Scale(direction, remembered == 0 ? 1 : products[latest] / Vectors.Dot(bends[latest], bends[latest]));
        for (var k = oldest; k < remembered; k++)
        {
            var correction = weights[k % Memory] - (Vectors.Dot(bends[k % Memory], direction) / products[k % Memory]);
            Vectors.AddScaled(direction, correction, moves[k % Memory]);
        }

        return Vectors.Dot(gradient, direction);
    }

    /// <summary>Where the density curves upwards, what was learned no longer holds.</summary>
    [MethodImpl(Jit.Hot)]
    private void Remember(double[] point)
    {
        double[] move = moves[remembered % Memory], bend = bends[remembered % Memory];
        for (var i = 0; i < move.Length; i++)
        {
            (move[i], bend[i]) = (next[i] - point[i], gradient[i] - nextGradient[i]);
        }

        var product = Vectors.Dot(move, bend);
        products[remembered % Memory] = product;
        remembered = product is > 0 and < double.MaxValue ? remembered + 1 : 0;
    }
}
