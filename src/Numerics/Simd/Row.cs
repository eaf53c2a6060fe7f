using System.Runtime.CompilerServices;

namespace Ulam.Numerics.Simd;

/// <summary>One number for each lane of a block, in native memory. A uniform row holds one group of equal numbers for all lanes.</summary>
internal readonly unsafe struct Row
{
    public readonly double* Data;
    private readonly nint laneMask;

    private Row(double* data, nint laneMask)
    {
        Data = data;
        this.laneMask = laneMask;
    }

    public bool IsUniform => laneMask == 0;

    public double this[nint lane] => Data[lane & laneMask];

    public static Row Varying(double* data) => new(data, -1);

    public static Row Uniform(double* data) => new(data, 0);

    [MethodImpl(Jit.Inline)]
    public V Load<V>(nint lane) where V : struct, ILanes<V> => V.Load(Data + (lane & laneMask));

    /// <summary>Sets a uniform row.</summary>
    [MethodImpl(Jit.Inline)]
    public void Broadcast<V>(double value) where V : struct, ILanes<V> => Rows.Fill<V>(Data, value, Lanes.Group);
}
