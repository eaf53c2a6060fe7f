namespace Ulam.Language.Semantics;

/// <summary>The model's body, a branch, a loop or a scope that can be left early.</summary>
internal sealed class Region(Region? parent, Label? label)
{
    public Region? Parent => parent;

    /// <summary>Null for the body and for a branch.</summary>
    public Label? Label => label;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>Whether samples that enter its parent together can differ in entering or leaving it.</summary>
    public bool IsDivergent { get; set; }

    public static Region Enclosing(Region a, Region b)
    {
        while (a != b)
        {
            (a, b) = a.Depth >= b.Depth ? (a.Parent ?? b, b) : (a, b.Parent ?? a);
        }

        return a;
    }
}
