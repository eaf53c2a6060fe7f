namespace Ulam.Language.Naming;

/// <summary>The names that one function, or the top level, can see at some point.</summary>
internal sealed class NameScope<T>
    where T : class
{
    private readonly Dictionary<string, T> visible = [];
    private readonly List<(string Name, T? Hidden)> declarations = [];

    public IEnumerable<string> Names => declarations.Select(declaration => declaration.Name);

    public T? Find(string name) => visible.GetValueOrDefault(name);

    public void Declare(string name, T meaning)
    {
        declarations.Add((name, Find(name)));
        visible[name] = meaning;
    }

    /// <summary>Runs a block, then takes away what it declared and hands that back.</summary>
    public Dictionary<string, T> Within(Action block)
    {
        var mark = declarations.Count;
        block();
        Dictionary<string, T> declared = [];
        for (var i = declarations.Count - 1; i >= mark; i--)
        {
            var (name, hidden) = declarations[i];
            visible.Remove(name, out var meaning);
            declared[name] = meaning!;
            if (hidden is not null)
            {
                visible[name] = hidden;
            }
        }

        declarations.RemoveRange(mark, declarations.Count - mark);
        return declared;
    }
}
