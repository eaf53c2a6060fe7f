namespace Ulam.Engine.Jobs;

/// <summary>Some of the rows of numbers that a job keeps. A full page is stored once.</summary>
/// <param name="Track">The chain, from 0.</param>
/// <param name="First">The number of the first row's draw, from 0.</param>
/// <param name="Step">The draws from one row to the next.</param>
/// <param name="Width">The numbers in a row, which starts with one for each output.</param>
/// <param name="Values">Row by row.</param>
/// <param name="IsFull">False if a longer page will take its place as the job goes on.</param>
internal sealed record DrawPage(int Track, long First, long Step, int Width, double[] Values, bool IsFull)
{
    /// <summary>Two pages of one job that have the same name hold the same numbers.</summary>
    public string Name => $"{Track}-{First}-{Step}-{Values.Length}";
}
