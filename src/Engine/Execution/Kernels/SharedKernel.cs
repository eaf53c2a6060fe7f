using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ulam.Engine.Execution.Planning;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>When the operations of a segment become one generated kernel. No result depends on it.</summary>
internal enum Fusion
{
    /// <summary>In the background, once they have run for about as long as compiling takes.</summary>
    WhenHot,

    /// <summary>They run one at a time, each over whole rows.</summary>
    Never,

    /// <summary>Before the first block.</summary>
    AtOnce,
}

/// <summary>
/// The generated code of all segments that do the same with the same rows, such as those of one job's threads, or of a sweep's points.
/// It lives as long as any of them does.
/// </summary>
internal sealed class SharedKernel
{
    /// <summary>About 2 ms, in additions to one lane.</summary>
    private const long LeastWork = 40_000_000;

    /// <summary>About what compiling takes for each addition that the segment does.</summary>
    private const long WorkForEachCost = 200_000;

    private static readonly Dictionary<Signature, WeakReference<SharedKernel>> Known = [];
    private static int knownAfterPruning;

    /// <summary>1 while a kernel is being compiled. One at a time bounds what the compiler takes from the jobs.</summary>
    private static int isCompiling;

    private long work;
    private bool isStarted;
    private volatile Kernel? code;

    /// <summary>Null until it has been compiled.</summary>
    public Kernel? Code => code;

    /// <summary>False where generated code would be interpreted, or would have no vector instructions.</summary>
    public static bool IsWorthwhile => RuntimeFeature.IsDynamicCodeCompiled && Vector128.IsHardwareAccelerated;

    public static SharedKernel For(IReadOnlyList<Operation> segment, KernelTarget target)
    {
        var signature = Signature.Of(segment, target);
        lock (Known)
        {
            if (!Known.TryGetValue(signature, out var known) || !known.TryGetTarget(out var kernel))
            {
                Prune();
                Known[signature] = new(kernel = new SharedKernel());
            }

            return kernel;
        }
    }

    /// <summary>Adds work that was done without the code, and starts to compile it if that now pays and the compiler is free.</summary>
    public void AddWork(long additions, IReadOnlyList<Operation> segment, KernelTarget target)
    {
        var isHot = Interlocked.Add(ref work, additions) > LeastWork + (WorkForEachCost * segment.Sum(operation => operation.Cost));
        if (!isHot || Interlocked.Exchange(ref isCompiling, 1) == 1)
        {
            return;
        }

        if (Interlocked.Exchange(ref isStarted, true))
        {
            Volatile.Write(ref isCompiling, 0);
            return;
        }

        // Should compiling fail, the segment goes on by rows, with the same results.
        _ = Task.Run(() =>
        {
            try
            {
                code = KernelEmitter.Compile(segment, target);
            }
            finally
            {
                Volatile.Write(ref isCompiling, 0);
            }
        });
    }

    /// <summary>Forgets the kernels that have been freed, each time that the list has doubled.</summary>
    private static void Prune()
    {
        if (Known.Count > (2 * knownAfterPruning) + 16)
        {
            Known.Where(entry => !entry.Value.TryGetTarget(out _)).ToList().ForEach(entry => Known.Remove(entry.Key));
            knownAfterPruning = Known.Count;
        }
    }

    /// <summary>All that the code depends on. A model's constants are not part of it, since a kernel reads them from their rows.</summary>
    private sealed record Signature(KernelTarget Target, long[] Numbers)
    {
        public static Signature Of(IReadOnlyList<Operation> segment, KernelTarget target) => new(target, [.. segment.SelectMany(Describe)]);

        public bool Equals(Signature? other) => Target == other?.Target && Numbers.AsSpan().SequenceEqual(other.Numbers);

        public override int GetHashCode() => Numbers.Aggregate(0, (hash, number) => HashCode.Combine(hash, number));

        private static long[] Describe(Operation operation) =>
        [
            (long)operation.Kind,
            operation.Function?.GetType().TypeHandle.Value ?? 0,
            operation.IsKept ? 1 : 0,
            Describe(operation.Row),
            operation.Element,
            .. Describe(operation.Slot),
            .. Describe(operation.Domain),
            operation.Operands.Length,
            .. operation.Operands.Select(operand => Describe(operand.Row)),
        ];

        private static long[] Describe(Slot? slot) =>
            slot is null ? [] : [Describe(slot.Row), Describe(slot.CountRow), slot.Length, slot.IsIndirect ? 1 : 0];

        private static long[] Describe(Domain? domain) =>
            domain is null ? [] : [Bits(domain.Min), Bits(domain.Max), domain.WholeOnly ? 1 : 0];

        private static long Describe(RowAddress? row) => row is var (number, isUniform) ? (2L * number) + (isUniform ? 1 : 0) : -1;

        private static long Bits(double number) => BitConverter.DoubleToInt64Bits(number);
    }
}
