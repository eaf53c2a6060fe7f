namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// All that a chain does in one iteration. It finds the chain's point in the machine's position, and leaves the next there.
/// </summary>
internal interface IKernel
{
    /// <summary>That of the latest point with its momentum; NaN unless NUTS alone moves the chain.</summary>
    double Energy { get; }

    void Advance(Iteration iteration);

    /// <summary>Brings the parameters' values up to date, and gives the log density there.</summary>
    double Settle();

    /// <summary>Writes its own figures of the latest iteration, if it has any.</summary>
    void Report(Span<double> figures)
    {
    }

    /// <summary>All that it has learned.</summary>
    void Sync(StateCodec state);
}
