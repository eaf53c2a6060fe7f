using Ulam.Numerics.Functions;
using Ulam.Numerics.Sampling;

namespace Ulam.Engine.Execution.Planning;

internal enum OperationKind
{
    Constant,

    /// <summary>An element of a slot that has a row of its own.</summary>
    Load,

    /// <summary>Sets such an element to the operand, in all lanes.</summary>
    Store,

    /// <summary>The slot's element at the operand, which counts from 1. Any position outside the slot gives one of its elements.</summary>
    ReadAt,

    /// <summary>Sets the element at the first operand to the second, in all lanes, with positions as in <see cref="ReadAt"/>.</summary>
    WriteAt,

    /// <summary>An element function of the operands.</summary>
    Apply,

    /// <summary>The next random number of each active lane.</summary>
    NextUniform,

    /// <summary>A draw by a sampler that has a loop of its own, given the operands.</summary>
    Sample,

    /// <summary>A fault unless the first operand lies in the domain, in all lanes of the mask that is the second.</summary>
    Check,

    /// <summary>Counts the lanes of the operand, which is the slot's new mask.</summary>
    Count,
}

/// <summary>One thing that is done to a row of lanes. It also stands for its result, which never changes.</summary>
internal sealed class Operation(OperationKind kind, params Operation[] operands)
{
    /// <summary>What an access at a position of each lane's own costs, in additions.</summary>
    public const int GatherCost = 16;

    public OperationKind Kind => kind;

    public Operation[] Operands => operands;

    /// <summary>Whether it is the same in all lanes, and so is done once for the block.</summary>
    public bool IsUniform { get; init; }

    public double Number { get; init; }

    public ElementFunction? Function { get; init; }

    public Sampler? Sampler { get; init; }

    public Domain? Domain { get; init; }

    public Slot? Slot { get; init; }

    /// <summary>Of a load or a store, counted from 0.</summary>
    public int Element { get; init; }

    /// <summary>Whether the results need it. Others are dropped.</summary>
    public bool IsLive { get; set; }

    /// <summary>For a store: a later one replaces its value before memory is read.</summary>
    public bool IsSuperseded { get; set; }

    /// <summary>Where its result lies, once rows are allotted.</summary>
    public RowAddress Row { get; set; }

    /// <summary>Whether its result is needed after its segment, so that a generated kernel must store it.</summary>
    public bool IsKept { get; set; }

    /// <summary>A store that has been dropped, because the result's row is the very one that it would set.</summary>
    public Operation? StoredBy { get; set; }

    public bool HasResult => kind is not (OperationKind.Store or OperationKind.WriteAt or OperationKind.Check or OperationKind.Count);

    public bool IsWrite => kind is OperationKind.Store or OperationKind.WriteAt;

    /// <summary>The ways in which it touches slots: itself, through operands that lie in them, and through a result that does.</summary>
    public IEnumerable<Operation> Accesses =>
        operands.Where(operand => operand.Kind == OperationKind.Load).Append(this).Append(StoredBy).OfType<Operation>()
            .Where(access => access.Slot is not null);

    /// <summary>Whether it can be part of a generated kernel.</summary>
    public bool CanFuse => !IsUniform && kind is not (OperationKind.NextUniform or OperationKind.Sample) && Function?.CanFuse != false;

    /// <summary>Its time for one lane, in additions.</summary>
    public int Cost => kind switch
    {
        _ when IsUniform => 0,
        OperationKind.Apply => Function!.Cost,
        OperationKind.NextUniform => InversionSampler.UniformCost,
        OperationKind.Sample => Sampler!.Cost,
        OperationKind.ReadAt or OperationKind.WriteAt when !operands[0].IsUniform => GatherCost,
        _ => 1,
    };
}
