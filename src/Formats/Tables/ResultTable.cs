using Ulam.Formats.Text;

namespace Ulam.Formats.Tables;

/// <summary>One of the tables that show a result, on a terminal or in a report.</summary>
internal sealed record ResultTable(TextTable Table)
{
    /// <summary>What it holds, if it is not the first.</summary>
    public string? Heading { get; init; }

    /// <summary>A line on how its figures came about.</summary>
    public string? Summary { get; init; }
}
