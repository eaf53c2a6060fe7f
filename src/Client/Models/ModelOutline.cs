using Ulam.Formats.Data.Columns;
using Ulam.Numerics;

namespace Ulam.Client.Models;

/// <summary>What <c>check</c> found. Defaults and shapes are null while an input is missing.</summary>
internal sealed record ModelOutline(
    string Name,
    IReadOnlyList<(string Name, Tensor? Value)> Inputs,
    IReadOnlyList<(string Name, Shape? Shape)> Outputs,
    IReadOnlyList<string> MissingInputs)
{
    /// <summary>How those inputs were read that come from files.</summary>
    public IReadOnlyDictionary<string, DataInput> Data { get; init; } = new Dictionary<string, DataInput>();

    public long MissingObservations { get; init; }
}
