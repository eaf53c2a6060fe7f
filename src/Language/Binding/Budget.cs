using Ulam.Language.Diagnostics;
using Ulam.Language.Semantics;
using Ulam.Language.Text;
using Ulam.Numerics;

namespace Ulam.Language.Binding;

/// <summary>Holds a model to <see cref="Limits"/> while it is bound. Each is checked before the work or memory is spent.</summary>
internal sealed class Budget(CancellationToken cancellation)
{
    private long operations;
    private int depth;

    public CancellationToken Cancellation => cancellation;

    public long FixedNumbers { get; private set; }

    public static Shape ShapeOf(SourceSpan span, int rank, double rows, double columns = 1)
    {
        var size = Math.Max(rows * columns, Math.Max(rows, columns));
        return size <= Limits.ArrayElements ? new Shape(rank, (int)rows, (int)columns) : throw LimitMistakes.ArrayTooLarge(span, size);
    }

    public static void CheckSampleNumbers(Variation variation, SourceSpan model)
    {
        if (variation.SampleNumbers is > Limits.SampleNumbers and var numbers)
        {
            throw LimitMistakes.TooManySampleNumbers(variation.LargestVariable ?? model, numbers);
        }
    }

    public void Spend(SourceSpan span, int count = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        operations += count;
        if (operations > Limits.InlinedSize)
        {
            throw LimitMistakes.TooManyOperations(span);
        }
    }

    public void Hold(SourceSpan span, long numbers)
    {
        FixedNumbers += numbers;
        if (FixedNumbers > Limits.FixedNumbers)
        {
            throw LimitMistakes.TooManyFixedNumbers(span);
        }
    }

    public void Release(long numbers) => FixedNumbers -= numbers;

    public void Descend(SourceSpan span)
    {
        if (++depth > Limits.Nesting)
        {
            throw LimitMistakes.TooDeep(span);
        }
    }

    public void Ascend() => depth--;
}
