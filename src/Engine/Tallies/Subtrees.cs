using System.Numerics;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Tallies;

/// <summary>Builds one node of the <see cref="SampleTree"/> from its leaves, in order, and reuses its tallies from node to node.</summary>
internal sealed class Subtrees<T>(Func<T> create) where T : class, ITally<T>
{
    /// <summary>Those that wait for their right siblings, largest first: one for each set bit of the count of leaves.</summary>
    private readonly T?[] waiting = new T[64];
    private long leaves;

    /// <summary>The node, once it has a power of two of leaves.</summary>
    public T Root => waiting[0]!;

    public void Clear() => leaves = 0;

    /// <summary>The tally to overwrite with the next leaf.</summary>
    [MethodImpl(Jit.Inline)]
    public T NextLeaf() => waiting[BitOperations.PopCount((ulong)leaves)] ??= create();

    /// <summary>Takes that leaf in, merging as a carry does.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add()
    {
        var top = BitOperations.PopCount((ulong)leaves);
        for (var before = leaves++; (before & 1) == 1; before >>= 1, top--)
        {
            waiting[top]!.Prepend(waiting[top - 1]!);
            (waiting[top - 1], waiting[top]) = (waiting[top], waiting[top - 1]);
        }
    }
}
