namespace Ulam.Formats.Plots;

/// <summary>How well the ladder of a tempered job is tuned.</summary>
internal static class LadderPlots
{
    private const string Guide = "Drawn is the first chain's ladder. On a tuned one, swaps are about equally likely all along. Where the "
        + "barrier rises steeply, the posterior changes most with the power, and the rungs crowd together.";

    public static Html Of(JobResult result)
    {
        if (result.Posterior is not { Powers: { } powers, SwapRates: { } rates })
        {
            return Html.Empty;
        }

        const string Power = "power of the likelihood";
        var swaps = new Chart(Power, "chance of a swap with the rung below", isXLogarithmic: true);
        var barrier = new Chart(Power, "sum of the refusals", isXLogarithmic: true);
        (swaps.Y.Minimum, swaps.Y.Maximum, barrier.Y.Minimum) = (0, 1, 0);
        swaps.Line(0, powers.Skip(1).Zip(rates), isMarked: true);
        barrier.Line(0, powers.Skip(1).Select((power, rung) => (power, rates.Take(rung + 1).Sum(rate => 1 - rate))), isMarked: true);
        return Html.Join([Html.Note(Guide), Chart.Grid([swaps.ToFigure("Swaps"), barrier.ToFigure("Communication barrier")])]);
    }
}
