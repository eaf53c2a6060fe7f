using Ulam.Numerics.Simd;

namespace Ulam.Engine.Execution.Kernels;

/// <summary>Decides which of a kernel's terms are held in registers and for how long, and how many vectors are interleaved.</summary>
internal sealed class TermSchedule
{
    /// <summary>Enough to hide the latency of one chain of operations on today's processors.</summary>
    public const int MostInterleaved = 4;

    /// <summary>A loop with more instructions than this no longer fits the processor's cache of decoded ones.</summary>
    private const int MostInstructions = 1600;

    /// <summary>Registers that are left for constants and for the parts of one term.</summary>
    private const int SpareRegisters = 3;

    private readonly HashSet<Term> uniform = [];
    private readonly Dictionary<Term, int> registers = [];

    public TermSchedule(List<Term> traced)
    {
        var uses = CountUses(traced);
        var terms = traced.FindAll(uses.ContainsKey);
        foreach (var term in terms)
        {
            var isUniformLoad = term is Access { Use: AccessKind.Load, Row.IsUniform: true };
            if (isUniformLoad || (term is not Access && Array.TrueForAll(term.Operands, uniform.Contains)))
            {
                uniform.Add(term);
            }
        }

        var inner = FindInnerTerms(terms, uses);
        Setup = terms.FindAll(term => uniform.Contains(term) && term.Operands.Length > 0);
        Steps = terms.FindAll(term => !uniform.Contains(term) && !inner.Contains(term));
        AllotRegisters(inner);
        var fitting = (KernelTarget.Registers - SpareRegisters) / Math.Max(RegisterCount, 1);
        Interleaved = Math.Clamp(Math.Min(fitting, MostInstructions / Math.Max(Steps.Count, 1)), 1, MostInterleaved);
    }

    /// <summary>The terms that are the same for all vectors, and are computed before the loop.</summary>
    public List<Term> Setup { get; }

    /// <summary>The loop's body. A term that is in neither list is computed by whatever uses it.</summary>
    public List<Term> Steps { get; }

    /// <summary>The registers that one vector's steps need.</summary>
    public int RegisterCount { get; private set; }

    public int Interleaved { get; }

    public int? RegisterOf(Term term) => registers.TryGetValue(term, out var register) ? register : null;

    /// <summary>Terms that have no effect and that no effect needs are left out.</summary>
    private static Dictionary<Term, int> CountUses(List<Term> terms)
    {
        Dictionary<Term, int> uses = [];
        for (var i = terms.Count - 1; i >= 0; i--)
        {
            if (terms[i] is Access { IsRead: false } ? uses.TryAdd(terms[i], 0) : uses.ContainsKey(terms[i]))
            {
                Array.ForEach(terms[i].Operands, operand => uses[operand] = uses.GetValueOrDefault(operand) + 1);
            }
        }

        return uses;
    }

    /// <summary>
    /// A load or a comparison that is used once is left to its user, so that it becomes a memory operand or a mask register. Nothing
    /// may be stored in between, since that could change what is loaded.
    /// </summary>
    private static HashSet<Term> FindInnerTerms(List<Term> terms, Dictionary<Term, int> uses)
    {
        HashSet<Term> inner = [], waiting = [];
        foreach (var term in terms)
        {
            inner.UnionWith(term.Operands.Where(waiting.Contains));
            if (term is Access { IsRead: false })
            {
                waiting.Clear();
            }
            else if (uses[term] == 1 && (term.IsComparison || term is Access { Use: AccessKind.Load }))
            {
                waiting.Add(term);
            }
        }

        return inner;
    }

    /// <summary>Goes backwards, so a register is taken at a value's last use and is free again where the value is made.</summary>
    private void AllotRegisters(HashSet<Term> inner)
    {
        Stack<int> free = [];
        void Use(Term operand)
        {
            if (uniform.Contains(operand) || registers.ContainsKey(operand))
            {
                return;
            }

            if (inner.Contains(operand))
            {
                Array.ForEach(operand.Operands, Use);
            }
            else
            {
                registers[operand] = free.TryPop(out var register) ? register : RegisterCount++;
            }
        }

        for (var i = Steps.Count - 1; i >= 0; i--)
        {
            if (RegisterOf(Steps[i]) is { } register)
            {
                free.Push(register);
            }

            Array.ForEach(Steps[i].Operands, Use);
        }
    }
}
