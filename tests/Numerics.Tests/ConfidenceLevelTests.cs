using Ulam.Numerics.Statistics;

namespace Ulam.Numerics.Tests;

public class ConfidenceLevelTests
{
    // The quantiles are SciPy's.
    [Theory]
    [InlineData(0.95, 2, 12.706204736432095)]
    [InlineData(0.95, 3, 4.302652729911275)]
    [InlineData(0.99, 16, 2.946712883338615)]
    [InlineData(0.95, 300, 1.9679296690653618)]
    [InlineData(0.95, 301, 1.9679030112607843)]
    [InlineData(0.999, 302, 3.3231418181489922)]
    [InlineData(0.95, 1000000000, 1.959963986912325)]
    public void A_mean_gets_Students_multiple(double level, long count, double expected) =>
        Assert.Equal(expected, new ConfidenceLevel(level).Multiplier(count), 1e-7);

    [Fact]
    public void No_event_leaves_room_above_zero()
    {
        var (lower, upper) = new ConfidenceLevel(0.95).Binomial(0, 10_000);
        Assert.Equal(0, lower);
        Assert.Equal(3.8414588 / 10_003.8414588, upper, 1e-10);
    }

    [Fact]
    public void A_binomial_interval_covers_at_every_rate_of_events()
    {
        const int Count = 1_000_000;
        var level = new ConfidenceLevel(0.95);
        var intervals = Enumerable.Range(0, 200).Select(events => level.Binomial(events, Count)).ToArray();
        for (var expected = 0.01; expected < 80; expected *= 1.02)
        {
            double covered = 0, mass = Math.Exp(-expected);
            for (var events = 0; events < intervals.Length; mass *= expected / ++events)
            {
                covered += intervals[events].Lower * Count <= expected && expected <= intervals[events].Upper * Count ? mass : 0;
            }

            Assert.True(covered > 0.92, $"{covered:P} at {expected} expected events");
        }
    }

    [Fact]
    public void Failures_mirror_events()
    {
        var level = new ConfidenceLevel(0.9);
        for (var events = 0; events <= 12; events++)
        {
            Assert.Equal(1 - level.Binomial(events, 12).Lower, level.Binomial(12 - events, 12).Upper, 1e-14);
        }
    }
}
