namespace Ulam.Language.Diagnostics;

/// <summary>A place in a model. Lines and columns count from 1.</summary>
/// <param name="File">The model's name as the user gave it.</param>
/// <param name="Line">The line.</param>
/// <param name="Column">The column, in characters.</param>
/// <param name="Excerpt">Two lines: the text at this place, and a marker under it.</param>
internal sealed record SourceLocation(string File, int Line, int Column, string Excerpt)
{
    public override string ToString() => $"{File}:{Line}:{Column}";
}
