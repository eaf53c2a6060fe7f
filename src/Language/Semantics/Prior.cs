using Ulam.Numerics;

namespace Ulam.Language.Semantics;

/// <summary>A "~" in a model that is bound for Markov chains. Its body draws; a parameter is described by the prior instead.</summary>
internal sealed record PriorDraw(Variable Target, Law Law, Statement[] Body, Prior Prior) : Scope(new Label(), Body), IDraw;

/// <summary>What a sampler needs of a draw that is a parameter. Its statements are no part of the model's body.</summary>
/// <param name="Name">The variable that the model draws into.</param>
/// <param name="Whole">That variable's shape.</param>
/// <param name="Positions">The part of it that is drawn; null for all.</param>
/// <param name="Support">Computes the two bounds.</param>
/// <param name="Lower">The least value of each element.</param>
/// <param name="Upper">The greatest.</param>
/// <param name="Density">Computes the log density, once the draw's target is set.</param>
/// <param name="LogDensity">Null if the law has none.</param>
internal sealed record Prior(
    string Name,
    Shape Whole,
    Expression? Positions,
    Statement[] Support,
    Expression Lower,
    Expression Upper,
    Statement[] Density,
    Expression? LogDensity)
{
    /// <summary>Whether the statement has a "via".</summary>
    public bool HasProposal { get; init; }
}
