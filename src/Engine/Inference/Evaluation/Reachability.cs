using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Functions;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Evaluation;

/// <summary>
/// Finds whether a site has a part in any term or check but its prior's, given the branches taken and the elements picked. The
/// answer does not depend on the site's own value, since a choice that it has a part in counts as influenced.
/// </summary>
internal sealed class Reachability(MemoryLayout layout)
{
    /// <summary>An address is influenced if it holds the number of the current search.</summary>
    private readonly int[] marks = new int[layout.Length];
    private int search;

    /// <param name="site">The site.</param>
    /// <param name="path">Its cone.</param>
    /// <param name="machine">Holds the choices. Without one, only what is read whatever they are counts.</param>
    [MethodImpl(Jit.Hot)]
    public bool Reaches(Site site, ConePart[] path, Machine? machine)
    {
        search++;
        if (search == int.MaxValue)
        {
            Array.Clear(marks);
            search = 1;
        }

        marks[site.Address] = search;
        for (var i = 0; i < path.Length; i++)
        {
            var (node, element) = path[i];
            switch (node.Operation)
            {
                case Operation.Guard when IsMarked(node.Operands[0], 0):
                case Operation.Term when ((Origin)node.Detail!).Owner != site.Parameter.Number
                    && (IsMarked(node.Operands[0], element) || IsMarked(node.Operands[1], 0)):
                case Operation.Check when IsMarked(node.Operands[0], element) && Constrains((CheckDetail)node.Detail!, site):
                    return true;
                case Operation.Guard:
                    i += machine is null || machine.Read(node.Operands[0]) == 0 ? element : 0;
                    break;
                case Operation.Map or Operation.Pack or Operation.Pick:
                    for (var e = Math.Max(element, 0); e < (element < 0 ? node.Size : element + 1); e++)
                    {
                        marks[node.Address + e] = Influences(node, e, machine) ? search : 0;
                    }

                    break;
                case Operation.Sum or Operation.Product or Operation.Array when InfluencesAll(node, machine):
                    marks.AsSpan(node.Address, node.Size).Fill(search);
                    break;
            }
        }

        return false;
    }

    /// <summary>A draw from the prior passes that prior's own checks, and those that only ask for a number.</summary>
    private static bool Constrains(CheckDetail check, Site site) =>
        check.Origin.Owner != site.Parameter.Number && check.Domain != Domain.Finite && check.Domain != Domain.AnyNumber;

    /// <summary>Whether this element is influenced, or for a negative number any of them.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsMarked(in Value value, int element)
    {
        if (value.Node is not { } node)
        {
            return false;
        }

        if (value.Length == 1)
        {
            return marks[node.Address + value.Offset] == search;
        }

        return element >= 0
            ? marks[node.Address + value.Offset + element] == search
            : marks.AsSpan(node.Address + value.Offset, value.Length).Contains(search);
    }

    [MethodImpl(Jit.Inline)]
    private bool Influences(Node node, int element, Machine? machine)
    {
        var operands = node.Operands;
        if (node.Operation != Operation.Map)
        {
            return node.Operation == Operation.Pack ? IsMarked(operands[element], 0)
                : IsMarked(operands[1], element)
                    || (machine is not null && IsMarked(operands[0], (int)machine.Read(operands[1], element) - 1));
        }

        if (node.Function == Logic.Choose)
        {
            return IsMarked(operands[0], element)
                || (machine is not null && IsMarked(operands[machine.Read(operands[0], element) != 0 ? 1 : 2], element));
        }

        foreach (ref readonly var operand in operands.AsSpan())
        {
            if (IsMarked(operand, element))
            {
                return true;
            }
        }

        return false;
    }

    private bool InfluencesAll(Node node, Machine? machine)
    {
        var (operands, array) = (node.Operands, node.Detail as ArrayDetail);
        for (var i = 0; i < operands.Length; i++)
        {
            if (array is null || !(i == 0 ? array.IsWindowA : i == 1 && array.IsWindowB))
            {
                if (IsMarked(operands[i], InstructionWriter.AllElements))
                {
                    return true;
                }
            }
            else if (machine is not null && ArrayWindow.Read(machine, node, i) is { } window)
            {
                for (var k = 0; k < window.Count; k++)
                {
                    if (IsMarked(operands[i], window[k]))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }
}
