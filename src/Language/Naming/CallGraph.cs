using Ulam.Language.Syntax;

namespace Ulam.Language.Naming;

internal sealed class CallGraph
{
    private readonly Dictionary<string, List<NameSyntax>> calls = [];

    public void Add(string caller, NameSyntax callee)
    {
        calls.TryAdd(caller, []);
        calls[caller].Add(callee);
    }

    /// <summary>A depth-first search with a stack of its own, since a chain of calls can be longer than the thread's allows.</summary>
    public void RefuseRecursion()
    {
        Dictionary<string, bool> isOpen = [];
        Stack<(string Function, int NextCall)> path = [];
        foreach (var root in calls.Keys.Where(function => isOpen.TryAdd(function, true)))
        {
            path.Push((root, 0));
            while (path.TryPop(out var step))
            {
                if (calls.GetValueOrDefault(step.Function)?.ElementAtOrDefault(step.NextCall) is not { } callee)
                {
                    isOpen[step.Function] = false;
                    continue;
                }

                path.Push((step.Function, step.NextCall + 1));
                if (isOpen.TryAdd(callee.Name, true))
                {
                    path.Push((callee.Name, 0));
                }
                else if (isOpen[callee.Name])
                {
                    throw NameMistakes.Recursion(callee);
                }
            }
        }
    }
}
