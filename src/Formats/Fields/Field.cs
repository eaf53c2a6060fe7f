using Ulam.Formats.Text;

namespace Ulam.Formats.Fields;

/// <summary>One field of a result, stated once. Its JSON, its CSV and its column in a table follow from this.</summary>
/// <param name="Name">In JSON, and in CSV if its value is a number or a text.</param>
/// <param name="Meaning">One line of help.</param>
/// <param name="Value">Any value that a <see cref="Member"/> may have.</param>
/// <typeparam name="T">What it is a field of.</typeparam>
internal sealed record Field<T>(string Name, string Meaning, Func<T, object?> Value)
{
    /// <summary>Where this does not hold, the field is left out.</summary>
    public Func<T, bool> IsPresent { get; init; } = _ => true;

    /// <summary>Its cells in CSV, if those are not just its name and its value.</summary>
    public Func<T, IEnumerable<Member>>? Cells { get; init; }

    /// <summary>Null if tables do not show it.</summary>
    public FieldColumn<T>? Column { get; init; }

    public Field<T> NotInCsv() => this with { Cells = _ => [] };

    /// <summary>The same column, with the digits that another kind of job calls for.</summary>
    public Field<T> ShownAs(Func<T, string> show) => this with { Column = Column! with { Show = show } };
}

/// <param name="Heading">In the user's words.</param>
/// <param name="Show">A cell's text.</param>
internal sealed record FieldColumn<T>(string Heading, Func<T, string> Show)
{
    /// <summary>Whether the heading follows the job's level of confidence, as in "95% interval".</summary>
    public bool HasLevel { get; init; }

    /// <summary>The column is shown only if this holds in one of its rows.</summary>
    public Func<T, bool>? IsInformative { get; init; }
}
