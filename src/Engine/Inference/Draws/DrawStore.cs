using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ulam.Engine.Inference.Samplers;
using Ulam.Engine.Jobs;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Draws;

/// <summary>
/// The draws of chains of one length, in pages. Each time that they would pass the limit, every other one is let go; from the first
/// time on, <see cref="Totals"/> follows them all.
/// </summary>
internal sealed class DrawStore(RowLayout layout, int chains, long mostNumbers)
{
    private readonly int width = layout.Values;
    private readonly int pageRows = Math.Max(Math.Min(1 << 16, (1 << 19) / chains) / Math.Max(layout.Values, 1), 1);
    private readonly List<double[]>[] pages = [.. Enumerable.Range(0, chains).Select(_ => new List<double[]>())];

    /// <summary>The rows of one chain; even.</summary>
    public int Capacity { get; } = (int)(mostNumbers / chains / Math.Max(layout.Values, 1)) & ~1;

    /// <summary>The draws of each chain.</summary>
    public long Length { get; private set; }

    /// <summary>The draws from one stored row to the next.</summary>
    public long Step { get; private set; } = 1;

    public int Rows => (int)((Length + Step - 1) / Step);

    public MoveCounts[] Counts { get; } = new MoveCounts[chains];

    public RunningTotals? Totals { get; private set; }

    /// <summary>Null for rows without monitors.</summary>
    public ChainWatch? Watch { get; } = layout.Monitors is { } monitors ? new ChainWatch(monitors, chains) : null;

    public IReadOnlyList<DrawPage> Pages =>
    [
        .. pages.SelectMany((ofChain, chain) => ofChain.Select((page, i) => Rows - (i * pageRows) is var rows && rows < pageRows
            ? new DrawPage(chain, (long)i * pageRows * Step, Step, width, page[..(rows * width)], IsFull: false)
            : new DrawPage(chain, (long)i * pageRows * Step, Step, width, page, IsFull: true))),
    ];

    /// <summary>Takes this many rows from the start of each chain's list.</summary>
    [MethodImpl(Jit.Hot)]
    public void Append(List<double>[] waiting, int count)
    {
        for (var draw = 0; draw < count; draw++, Length++)
        {
            if (Length == Capacity * Step)
            {
                Thin();
            }

            for (var chain = 0; chain < chains; chain++)
            {
                var row = CollectionsMarshal.AsSpan(waiting[chain]).Slice(draw * layout.Length, layout.Length);
                Counts[chain] += layout.CountsOf(row);
                Watch?.Add(chain, layout.MonitorsOf(row));
                Totals?.Add(chain, Length, row[..width]);
                if (Length % Step == 0)
                {
                    Put(pages[chain], (int)(Length / Step), row[..width]);
                }
            }
        }
    }

    /// <summary>Fills an array with one value's stored draws, chain after chain.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Column(int column, double[] values)
    {
        var (rows, next) = (Rows, 0);
        foreach (var ofChain in pages)
        {
            for (var page = 0; page < ofChain.Count; page++)
            {
                for (int i = column, end = Math.Min(pageRows, rows - (page * pageRows)) * width; i < end; i += width)
                {
                    values[next++] = ofChain[page][i];
                }
            }
        }

        return values;
    }

    /// <summary>All but the pages.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(Length);
        writer.Write(Step);
        writer.WriteArray<MoveCounts>(Counts);
        Watch?.Write(writer);
        Totals?.Write(writer);
    }

    public void Read(BinaryReader reader, IReadOnlyList<DrawPage> stored)
    {
        (Length, Step) = (reader.ReadInt64(), reader.ReadInt64());
        reader.ReadArray<MoveCounts>().CopyTo(Counts, 0);
        Watch?.Read(reader);
        Totals = Step > 1 ? new RunningTotals(chains, width).Read(reader) : null;
        if (stored.Sum(page => (long)page.Values.Length) != (long)chains * Rows * width)
        {
            throw new InvalidDataException("Some of the job's stored draws are missing.");
        }

        foreach (var page in stored)
        {
            pages[page.Track].Add([.. page.Values, .. new double[(pageRows * width) - page.Values.Length]]);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Put(List<double[]> ofChain, int row, ReadOnlySpan<double> values)
    {
        if (row == ofChain.Count * pageRows)
        {
            ofChain.Add(new double[pageRows * width]);
        }

        values.CopyTo(RowOf(ofChain, row));
    }

    [MethodImpl(Jit.Inline)]
    private Span<double> RowOf(List<double[]> ofChain, int row) => ofChain[row / pageRows].AsSpan(row % pageRows * width, width);

    [MethodImpl(Jit.Hot)]
    private void Thin()
    {
        Totals ??= new RunningTotals(chains, width);
        for (var row = 0; row < Capacity && Step == 1; row++)
        {
            for (var chain = 0; chain < chains; chain++)
            {
                Totals.Add(chain, row, RowOf(pages[chain], row));
            }
        }

        for (var chain = 0; chain < chains; chain++)
        {
            List<double[]> thinned = [];
            for (var row = 0; row < Capacity; row += 2)
            {
                Put(thinned, row / 2, RowOf(pages[chain], row));
            }

            pages[chain] = thinned;
        }

        Step *= 2;
    }
}
