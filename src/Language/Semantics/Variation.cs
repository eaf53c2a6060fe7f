using Ulam.Language.Text;

namespace Ulam.Language.Semantics;

/// <summary>
/// Finds the variables that can differ between samples which run a statement together. A variable varies if it is drawn, computed
/// from one that varies, or set inside a divergent region and used outside it. The others are uniform, and depend on no draw.
/// </summary>
internal sealed class Variation
{
    private readonly Dictionary<Variable, Usage> usages = [];
    private readonly Dictionary<Statement[], Region> regions = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Region, Range> extents = [];
    private readonly Dictionary<Label, Region> labelled = [];

    /// <summary>The writes and exits in program order, so that those of a region are a range.</summary>
    private readonly List<Statement> effects = [];
    private readonly Stack<object> pending = [];
    private long scratchLength;

    /// <param name="body">The statements.</param>
    /// <param name="results">What is read after them.</param>
    /// <param name="given">A variable that is set before them, to another value in each sample.</param>
    public Variation(Statement[] body, IEnumerable<Variable> results, Variable? given = null)
    {
        if (given is not null)
        {
            pending.Push(Use(given, Root));
        }

        (Results, Given) = ([.. results], given);
        Visit(Root, body);
        foreach (var result in Results)
        {
            Use(result, Root).IsRead = true;
        }

        while (pending.TryPop(out var found))
        {
            Spread(found);
        }
    }

    public Region Root { get; } = new(null, null);

    /// <summary>The variables that can be read once the statements have run.</summary>
    public HashSet<Variable> Results { get; }

    public Variable? Given { get; }

    public int StatementCount { get; private set; }

    /// <summary>The most working space that one statement needs for one sample.</summary>
    public long ScratchLength => scratchLength;

    /// <summary>The numbers that one sample holds. Uniform ones count an eighth: the fewest samples that run together share them.</summary>
    public long SampleNumbers => scratchLength + usages.Where(usage => usage.Value.NeedsStorage).Sum(usage => NumbersOf(usage.Key));

    public SourceSpan? LargestVariable => usages.Keys.Where(variable => usages[variable].NeedsStorage).MaxBy(NumbersOf)?.Origin;

    public bool Varies(Variable variable) => usages.GetValueOrDefault(variable)?.Varies ?? false;

    public bool Varies(Expression expression) => expression.Variables().Any(Varies);

    public bool IsRead(Variable variable) => usages[variable].IsRead;

    /// <summary>
    /// The innermost region that holds all uses of the variable. Its value does not outlive one pass through that region.
    /// </summary>
    public Region HomeOf(Variable variable) => usages[variable].Home;

    /// <summary>The region of a branch that is not empty.</summary>
    public Region RegionOf(Statement[] branch) => regions[branch];

    public Region RegionOf(Label label) => labelled[label];

    private long NumbersOf(Variable variable) => Varies(variable) ? variable.Shape.Size : (variable.Shape.Size + 7) / 8;

    private Usage Use(Variable variable, Region region)
    {
        if (!usages.TryGetValue(variable, out var usage))
        {
            usage = new Usage(region);
            usages[variable] = usage;
        }

        usage.Home = Region.Enclosing(usage.Home, region);
        return usage;
    }

    private void Depend(object? dependent, IEnumerable<Expression> expressions, Region region)
    {
        foreach (var variable in expressions.SelectMany(expression => expression.Variables()))
        {
            var usage = Use(variable, region);
            usage.IsRead = true;
            if (dependent is not null)
            {
                usage.Dependents.Add(dependent);
            }
        }
    }

    private void Visit(Region region, params Statement[][] blocks)
    {
        var start = effects.Count;
        foreach (var statement in blocks.SelectMany(block => block))
        {
            StatementCount++;
            switch (statement)
            {
                case Write write:
                    VisitWrite(write, region);
                    break;
                case Exit:
                    effects.Add(statement);
                    break;
                case If branch:
                    Depend(null, branch.Expressions, region);
                    foreach (var block in branch.Blocks.Where(block => block.Length > 0))
                    {
                        regions[block] = new Region(region, null);
                        Depend(regions[block], branch.Expressions, region);
                        Visit(regions[block], block);
                    }

                    break;
                case Labelled loop:
                    var inner = new Region(region, loop.Label);
                    labelled[loop.Label] = inner;
                    Depend(inner, loop.Expressions, loop is While ? inner : region);
                    if (loop is For counted)
                    {
                        Depend(Use(counted.Counter, inner), [counted.First], region);
                    }

                    Visit(inner, [.. loop.Blocks]);
                    break;
                default:
                    Depend(null, statement.Expressions, region);
                    break;
            }
        }

        extents[region] = start..effects.Count;
    }

    private void VisitWrite(Write write, Region region)
    {
        var target = Use(write.Target, region);
        target.IsComputed |= write is not Assign { Value: Constant };
        Depend(target, write.Expressions, region);
        effects.Add(write);
        scratchLength = Math.Max(scratchLength, (write as Compute)?.ScratchLength ?? 0);
        if (write is Draw)
        {
            pending.Push(target);
        }
    }

    private void Spread(object found)
    {
        if (found is Usage { Varies: false } usage)
        {
            usage.Varies = true;
            usage.Dependents.ForEach(pending.Push);
        }
        else if (found is Region { IsDivergent: false } region)
        {
            region.IsDivergent = true;
            var leftEarly = false;
            for (var i = extents[region].Start.Value; i < extents[region].End.Value; i++)
            {
                leftEarly |= effects[i] is Exit exit && labelled[exit.Label].Depth < region.Depth;
                if (effects[i] is Write write && usages[write.Target] is { Varies: false } target && target.Home.Depth < region.Depth)
                {
                    pending.Push(target);
                }
            }

            // Some samples leave the enclosing region from here, and the others go on.
            if (leftEarly && region.Parent is not null)
            {
                pending.Push(region.Parent);
            }
        }
    }

    private sealed class Usage(Region home)
    {
        public Region Home { get; set; } = home;

        public bool Varies { get; set; }

        public bool IsRead { get; set; }

        public bool IsComputed { get; set; }

        public bool NeedsStorage => IsRead || IsComputed;

        /// <summary>The usages and regions that vary if this one does.</summary>
        public List<object> Dependents { get; } = [];
    }
}
