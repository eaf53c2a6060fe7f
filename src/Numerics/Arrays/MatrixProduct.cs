using System.Runtime.CompilerServices;
using Ulam.Numerics.Simd;

namespace Ulam.Numerics.Arrays;

/// <summary>A vector is a row on the left and a column on the right.</summary>
internal sealed class MatrixProduct() : ArrayFunction(2)
{
    public override string Expects => "as many columns on the left as rows on the right";

    public override Shape? ResultShape(Shape a, Shape b) => (a.Rank, b.Rank) switch
    {
        (2, 2) when a.Columns == b.Rows => Shape.Matrix(a.Rows, b.Columns),
        (2, 1) when a.Columns == b.Rows => Shape.Vector(a.Rows),
        (1, 2) when a.Rows == b.Rows => Shape.Vector(b.Columns),
        (1, 2) when b.Rows == 1 => Shape.Matrix(a.Rows, b.Columns),
        (1, 1) when a.Rows == b.Rows => Shape.Scalar,
        _ => null,
    };

    public override double Cost(Shape a, Shape b) => 2.0 * a.Size * b.Columns;

    [MethodImpl(Jit.Hot)]
    public override void Apply<V>(in ArrayCall call)
    {
        LaneArray a = call.A, b = call.B;
        nint inner = b.Shape.Rows, columns = b.Shape.Columns;
        for (nint row = 0, e = 0; e < call.Result.Length; row++)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            for (nint column = 0; column < columns; column++)
            {
                V sum = 0;
                for (nint k = 0; k < inner; k++)
                {
                    sum = V.Fma(a.Get<V>((row * inner) + k), b.Get<V>((k * columns) + column), sum);
                }

                call.Result.Set(e++, sum);
            }
        }
    }
}
