namespace Ulam.Language.Text;

/// <summary>A place in a model. Lines and columns count from 1.</summary>
/// <param name="File">The model's name as the user gave it.</param>
/// <param name="Line">The line.</param>
/// <param name="Column">The column, in characters.</param>
/// <param name="Excerpt">The text at this place, a marker under it, and any notes on related places.</param>
internal sealed record SourceLocation(string File, int Line, int Column, string Excerpt)
{
    public SourceLocation WithNote(SourceLocation place, string note) =>
        this with { Excerpt = $"{Excerpt}\n{place}: note: {note}\n{place.Excerpt}" };

    public override string ToString() => $"{File}:{Line}:{Column}";
}
