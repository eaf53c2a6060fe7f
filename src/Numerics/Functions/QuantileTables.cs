using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Functions;

/// <summary>
/// A <see cref="QuantileTable"/> for each law that a job meets, found by its arguments as the job runs. A table follows from those alone,
/// so no result depends on which are kept. Threads may share it.
/// </summary>
internal sealed unsafe class QuantileTables
{
    /// <summary>At about 6 KB each, and at most 17.</summary>
    public const int Capacity = 16_384;

    private readonly ConcurrentDictionary<(SearchedQuantile, double, double, double), QuantileTable> tables = [];

    /// <summary>The same function, read from tables. It pays where many samples share their arguments.</summary>
    public ElementFunction Tabulate(SearchedQuantile quantile) => new Tabulated(this, quantile);

    private QuantileTable Find(SearchedQuantile quantile, ReadOnlySpan<double> arguments)
    {
        var key = (quantile, arguments[0], arguments[arguments.Length / 2], arguments[^1]);
        if (tables.TryGetValue(key, out var table))
        {
            return table;
        }

        if (tables.Count >= Capacity)
        {
            tables.Clear();
        }

        return tables.GetOrAdd(key, QuantileTable.Of(quantile, [.. arguments]));
    }

    private sealed class Tabulated(QuantileTables tables, SearchedQuantile quantile) : ElementFunction(quantile.Arity, cost: 100)
    {
        public override double Apply(params ReadOnlySpan<double> arguments) =>
            TableFor(arguments).At(arguments[0]) is var found && double.IsNaN(found) ? Search(arguments) : found;

        public override RowKernel Bind<V>(RowCall call) =>
            call.Arguments.Skip(1).All(row => row.IsUniform) ? new Kernel(this, call) : base.Bind<V>(call);

        private QuantileTable TableFor(ReadOnlySpan<double> arguments) => tables.Find(quantile, arguments[1..]);

        private double Search(ReadOnlySpan<double> arguments) => quantile.Apply(arguments);

        /// <summary>Looks up one table for all lanes.</summary>
        private sealed class Kernel(Tabulated function, RowCall call) : RowKernel
        {
            private readonly double[] values = new double[call.Arguments.Length];

            [MethodImpl(Jit.Hot)]
            public override void Run(int lanes)
            {
                var (source, target, active) = (call.Arguments[0], call.Result, call.Active);
                for (var i = 1; i < values.Length; i++)
                {
                    values[i] = call.Arguments[i][0];
                }

                QuantileTable? table = null;
                for (var lane = 0; lane < lanes; lane++)
                {
                    if (active[lane])
                    {
                        values[0] = source[lane];
                        var found = (table ??= function.TableFor(values)).At(values[0]);
                        target.Data[lane] = double.IsNaN(found) ? function.Search(values) : found;
                    }
                }
            }
        }
    }
}
