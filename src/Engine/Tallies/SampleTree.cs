using System.Numerics;
using Ulam.Engine.Jobs;

namespace Ulam.Engine.Tallies;

internal static class SampleTree
{
    public const int LeafSize = 256;
}

/// <summary>
/// The finished parts of one fixed binary tree over sample indices. A node is an aligned range of a power of two of leaves, or the
/// job's last, short leaf. It has one value however it was computed, so totals do not depend on who did what, or when.
/// </summary>
/// <param name="empty">Makes a tally of no samples.</param>
/// <param name="hasStops">Whether the prefix must pass through every length for which <see cref="IsStop"/> holds.</param>
/// <param name="grid">Its leaves and stops.</param>
internal sealed class SampleTree<T>(Func<T> empty, bool hasStops, SampleGrid grid) where T : ITally<T>
{
    /// <summary>The fewest nodes that cover the samples from 0 to <see cref="PrefixLength"/>.</summary>
    private readonly List<Node> prefix = [];

    /// <summary>Nodes past a gap, by their start. A large cluster leaves thousands of gaps.</summary>
    private readonly Dictionary<long, Node> ahead = [];
    private readonly SortedSet<long> startsAhead = [];
    private long samplesAhead;

    public long PrefixLength => prefix.Count == 0 ? 0 : prefix[^1].Range.End;

    public long SamplesDone => PrefixLength + samplesAhead;

    public IReadOnlyList<Node> Nodes => [.. prefix, .. startsAhead.Select(start => ahead[start])];

    public bool IsStop(long length) => hasStops && length > 0 && length % grid.StopSpacing(length) == 0;

    /// <summary>The first node from <paramref name="start"/> on that is still to do, within the sizes given.</summary>
    public WorkUnit? FirstOpen(long start, long end, long preferredCount)
    {
        start = Math.Max(start, PrefixLength);
        while (NodeAheadAt(start) is { } done)
        {
            start = done.Range.End;
        }

        end = FirstAhead(start, end) ?? end;
        var room = Math.Min(Math.Min(Math.Max(preferredCount, grid.LeafSize), LargestUnitAt(start)), end - start);
        var count = room < grid.LeafSize ? room : 1L << BitOperations.Log2((ulong)room);
        return room <= 0 ? null : new WorkUnit(start, count);
    }

    /// <summary>Nodes nest or are apart, so a new one is either known already or takes the place of those inside it.</summary>
    public void Add(Node node)
    {
        var range = node.Range;
        if (range.End <= PrefixLength || NodeAheadAt(range.Start)?.Range.End >= range.End)
        {
            return;
        }

        prefix.RemoveAll(known => known.Range.Start >= range.Start);
        while (FirstAhead(range.Start, range.End) is { } inside)
        {
            Take(inside);
        }

        while (ahead.GetValueOrDefault(node.Range.Start ^ node.Range.Count) is { } sibling && sibling.Range.Count == node.Range.Count
            && 2 * node.Range.Count <= LargestUnitAt(node.Range.Start & ~node.Range.Count))
        {
            Take(sibling.Range.Start);
            node = sibling.Range.Start < node.Range.Start ? Join(sibling, node) : Join(node, sibling);
        }

        Slim(node);
        ahead.Add(node.Range.Start, node);
        startsAhead.Add(node.Range.Start);
        samplesAhead += node.Range.Count;
    }

    /// <summary>Lengthens the prefix by one node, if the next is there.</summary>
    public bool Advance()
    {
        if (!ahead.ContainsKey(PrefixLength))
        {
            return false;
        }

        AppendToPrefix(Take(PrefixLength));
        return true;
    }

    public void AppendToPrefix(Node node)
    {
        for (; prefix.Count > 0 && prefix[^1].Range.Count == node.Range.Count; prefix.RemoveAt(prefix.Count - 1))
        {
            node = Join(prefix[^1], node);
        }

        Slim(node);
        prefix.Add(node);
    }

    /// <summary>The root of the tree over the start of the prefix, up to the end of one of its nodes.</summary>
    public T Total(long length)
    {
        var total = empty();
        for (var i = prefix.FindLastIndex(node => node.Range.End <= length); i >= 0; i--)
        {
            total.Prepend(prefix[i].Tally);
        }

        return total;
    }

    private static Node Join(Node left, Node right)
    {
        right.Tally.Prepend(left.Tally);
        return new Node(new WorkUnit(left.Range.Start, 2 * left.Range.Count), right.Tally);
    }

    /// <summary>Every total that holds a later node holds the first one too.</summary>
    private void Slim(Node node)
    {
        if (prefix is [var first, ..])
        {
            node.Tally.Follow(first.Tally);
        }
    }

    private Node Take(long start)
    {
        var node = ahead[start];
        ahead.Remove(start);
        startsAhead.Remove(start);
        samplesAhead -= node.Range.Count;
        return node;
    }

    private long? FirstAhead(long from, long to) =>
        from < to ? startsAhead.GetViewBetween(from, to - 1).Cast<long?>().FirstOrDefault() : null;

    /// <summary>A node is aligned, so its start is that of any sample in it with some low bits cleared.</summary>
    private Node? NodeAheadAt(long sample)
    {
        for (var start = sample; ; start &= start - 1)
        {
            if (ahead.TryGetValue(start, out var node) || start == 0)
            {
                return node?.Range.End > sample ? node : null;
            }
        }
    }

    private long LargestUnitAt(long start)
    {
        var aligned = start == 0 ? long.MaxValue : start & -start;
        return hasStops ? Math.Min(aligned, grid.StopSpacing(start)) : aligned;
    }

    internal sealed record Node(WorkUnit Range, T Tally);
}
