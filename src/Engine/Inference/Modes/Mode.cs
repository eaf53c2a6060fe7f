namespace Ulam.Engine.Inference.Modes;

/// <summary>A part of a posterior that a survey has found. All is in unconstrained coordinates.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Spread">Its standard deviations.</param>
/// <param name="LogMass">A rough figure, up to a constant that all modes share.</param>
/// <param name="Starts">Points in it from which chains may start.</param>
internal sealed record Mode(double[] Centre, double[] Spread, double LogMass, List<double[]> Starts)
{
    /// <summary>Whether a short chain measured it, and not the curvature at its peak.</summary>
    public bool IsExplored { get; init; }

    /// <summary>By how much the log mass may be too low.</summary>
    public double Doubt => IsExplored ? 2 + (2 * Math.Sqrt(Centre.Length)) : 1;

    /// <summary>Whether it is surely a mode, so that chains which never reach it have missed something.</summary>
    public bool IsCertain { get; init; } = true;
}

/// <summary>What the result needs to know of a mode.</summary>
/// <param name="Place">Where it is, in the model's own terms.</param>
/// <param name="Share">Roughly, of the posterior.</param>
/// <param name="Distance">From the greater modes together, in their standard deviations.</param>
internal sealed record ModeNote(string Place, double Share, double Distance);
