using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Functions;

namespace Ulam.Engine.Inference.Tracing;

/// <summary>The value of each variable at the statement being traced. A key is a variable, or a label that may have been left.</summary>
internal sealed class VariableTable(GraphBuilder graph)
{
    private readonly Dictionary<object, Content> contents = [];

    /// <summary>For each open guard, what the variables that it changed held before.</summary>
    private readonly Stack<Dictionary<object, Content?>> journals = [];

    public Value Whole(object key)
    {
        var content = contents.GetValueOrDefault(key);
        if (content is { Elements: { } elements } && content.Whole is null or { Node.Guard.IsOpen: false })
        {
            content.Whole = graph.Pack(elements);
        }

        return content?.Whole ?? 0;
    }

    public Value Element(object key, int element) => contents.GetValueOrDefault(key)?[element] ?? 0;

    public bool Holds(object key) => contents.ContainsKey(key);

    /// <summary>Not under a guard, whose journal may name it.</summary>
    public void Forget(object key) => contents.Remove(key);

    public void Set(object key, int size, Value value) => Replace(key, new Content(size, graph.Guard) { Whole = value });

    public void SetElement(object key, int size, int element, Value value)
    {
        if (contents.GetValueOrDefault(key) is var content && (content?.Elements is null || content.Guard != graph.Guard))
        {
            var old = content;
            content = Tabulate(size, i => old?[i] ?? 0);
            Replace(key, content);
        }

        (content!.Elements![element], content.Whole) = (value, null);
    }

    public void Open(Value condition)
    {
        graph.Open(condition);
        journals.Push([]);
    }

    /// <summary>Ends a guard, undoes its changes and gives them.</summary>
    public Dictionary<object, Content> Close()
    {
        graph.Close();
        Dictionary<object, Content> changes = [];
        foreach (var (key, before) in journals.Pop())
        {
            contents.Remove(key, out var after);
            changes[key] = after!;
            if (before is not null)
            {
                contents[key] = before;
            }
        }

        return changes;
    }

    /// <summary>Makes the changes of one side or the other, as the condition decides.</summary>
    public void Merge(Value condition, Dictionary<object, Content> whenTrue, Dictionary<object, Content> whenFalse)
    {
        foreach (var key in whenTrue.Keys.Union(whenFalse.Keys))
        {
            var before = contents.GetValueOrDefault(key);
            Content? yes = whenTrue.GetValueOrDefault(key, before!), no = whenFalse.GetValueOrDefault(key, before!);
            Value Choose(Value a, Value b) => a == b ? a : graph.Map(Logic.Choose, condition, a, b);
            Replace(key, (yes, no) switch
            {
                (null, _) => no!,
                (_, null) => yes,
                ({ Elements: null, Whole: { } a }, { Elements: null, Whole: { } b }) =>
                    new Content(yes.Size, graph.Guard) { Whole = Choose(a, b) },
                _ => Tabulate(yes.Size, i => Choose(yes[i], no[i])),
            });
        }
    }

    private Content Tabulate(int size, Func<int, Value> element)
    {
        graph.Spend(size / 16);
        return new Content(size, graph.Guard) { Elements = [.. Enumerable.Range(0, size).Select(element)] };
    }

    private void Replace(object key, Content content)
    {
        if (journals.TryPeek(out var journal))
        {
            journal.TryAdd(key, contents.GetValueOrDefault(key));
        }

        contents[key] = content;
    }

    /// <summary>An array that was set element by element stays a list of values until something needs all of it.</summary>
    /// <param name="size">Its length.</param>
    /// <param name="guard">The only guard under which it may be changed in place.</param>
    internal sealed class Content(int size, Node? guard)
    {
        public int Size => size;

        public Node? Guard => guard;

        public Value? Whole { get; set; }

        public Value[]? Elements { get; init; }

        public Value this[int element] => Elements?[element] ?? Whole!.Value.Element(element);
    }
}
