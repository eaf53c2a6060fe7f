using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Sampling;

/// <summary>Inverts a law on consecutive whole numbers in constant expected time, by a guide table (Chen and Asau 1974).</summary>
internal sealed unsafe class InverseTable : ElementFunction
{
    private readonly double first;
    private readonly double[] cumulative;
    private readonly int[] guide;

    /// <param name="first">The least value.</param>
    /// <param name="weights">In proportion to the probabilities of it and its successors.</param>
    public InverseTable(double first, ReadOnlySpan<double> weights)
        : base(1, cost: 25)
    {
        this.first = first;
        cumulative = new double[weights.Length];
        var total = 0.0;
        for (var k = 0; k < weights.Length; k++)
        {
            total += weights[k];
            cumulative[k] = total;
        }

        guide = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Max(2 * weights.Length, 1024))];
        for (int k = 0, cell = 0; k < weights.Length; k++)
        {
            cumulative[k] /= total;
            for (; cell < cumulative[k] * guide.Length; cell++)
            {
                guide[cell] = k;
            }
        }
    }

    public override int TableSize => cumulative.Length + (guide.Length / 2);

    /// <summary>Whether a count with this standard deviation is worth a table.</summary>
    public static bool Fits(double sd) => sd <= 100;

    /// <summary>For a count whose tails fall at least like a Poisson's. The mass left out is far below the spacing of uniforms.</summary>
    /// <param name="mean">Its mean.</param>
    /// <param name="sd">Its standard deviation.</param>
    /// <param name="most">Its greatest value.</param>
    /// <param name="ratio">P(k + 1) / P(k).</param>
    public static InverseTable Around(double mean, double sd, double most, Func<double, double> ratio)
    {
        double reach = (9 * sd) + 25, first = Math.Max(Math.Floor(mean - reach), 0);
        var weights = new double[(int)(Math.Min(mean + reach, most) - first) + 1];
        var centre = (int)(Math.Round(mean) - first);
        weights[centre] = 1;
        for (var k = centre + 1; k < weights.Length; k++)
        {
            weights[k] = weights[k - 1] * ratio(first + k - 1);
        }

        for (var k = centre - 1; k >= 0; k--)
        {
            weights[k] = weights[k + 1] / ratio(first + k);
        }

        return new InverseTable(first, weights);
    }

    public override double Apply(params ReadOnlySpan<double> arguments) => Invert(arguments[0], first, cumulative, guide);

    public override RowKernel Bind<V>(RowCall call) => new Kernel(this, call.Arguments[0], call.Result);

    /// <summary>For u from 0 up to, but not including, 1.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Invert(double u, double first, double[] cumulative, int[] guide)
    {
        // An idle lane can hold anything.
        u = u is >= 0 and < 1 ? u : 0;
        var k = guide[double.ConvertToIntegerNative<int>(u * guide.Length)];
        while (cumulative[k] < u)
        {
            k++;
        }

        return first + k;
    }

    private sealed class Kernel(InverseTable table, Row uniforms, Row result) : RowKernel
    {
        [MethodImpl(Jit.Hot)]
        public override void Run(int lanes)
        {
            var (first, cumulative, guide, source) = (table.first, table.cumulative, table.guide, uniforms);
            var target = result.Data;
            for (nint lane = 0, end = lanes; lane < end; lane++)
            {
                target[lane] = Invert(source[lane], first, cumulative, guide);
            }
        }
    }
}
