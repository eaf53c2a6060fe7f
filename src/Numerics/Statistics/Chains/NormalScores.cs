using System.Runtime.CompilerServices;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Statistics.Chains;

/// <summary>Blom's normal scores for the ranks among a fixed number of draws, which all of a job's outputs share.</summary>
internal sealed class NormalScores
{
    private readonly double[] table;

    [MethodImpl(Jit.Hot)]
    public NormalScores(int count)
    {
        table = new double[count];
        for (var below = 0; below < (count + 1) / 2; below++)
        {
            table[below] = OfRank(below + 1);
            table[count - 1 - below] = -table[below];
        }
    }

    public int Count => table.Length;

    /// <summary>Equal draws share their mean rank.</summary>
    [MethodImpl(Jit.Inline)]
    public double Of(int below, int ties) => ties % 2 == 1 ? table[below + (ties / 2)] : OfRank(below + ((ties + 1) / 2.0));

    private double OfRank(double rank) => Maths.InverseNormal((rank - 0.375) / (Count + 0.25));
}
