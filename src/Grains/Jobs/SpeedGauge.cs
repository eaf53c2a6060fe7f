namespace Ulam.Grains.Jobs;

/// <summary>A job's speed over the last few seconds.</summary>
internal sealed class SpeedGauge
{
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(5);

    private readonly Queue<(TimeSpan Time, long Samples)> readings = new();

    public double SamplesPerSecond { get; private set; }

    public void Record(TimeSpan time, long samples)
    {
        readings.Enqueue((time, samples));
        while (time - readings.Peek().Time > Window)
        {
            readings.Dequeue();
        }

        var oldest = readings.Peek();
        SamplesPerSecond = time > oldest.Time ? (samples - oldest.Samples) / (time - oldest.Time).TotalSeconds : 0;
    }
}
