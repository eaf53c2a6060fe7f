namespace Ulam.Numerics.Simd;

/// <summary>A kernel of up to three operands. The last one stands in for those that it does not take.</summary>
internal abstract unsafe class OperandKernel(RowCall call) : RowKernel
{
    protected readonly double* X = call.Arguments[0].Data;
    protected readonly double* Y = call.Arguments[Math.Min(1, call.Arguments.Length - 1)].Data;
    protected readonly double* Z = call.Arguments[^1].Data;
    protected readonly double* Result = call.Result.Data;
}
