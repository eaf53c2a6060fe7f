using Ulam.Client.Connections;
using Ulam.Client.Jobs;
using Ulam.Grains.Options;
using Ulam.Language.Diagnostics;
using Ulam.Silo.Clustering;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Tests;

public sealed class ValueParsingTests
{
    [Theory]
    [InlineData("1e9", 1_000_000_000)]
    [InlineData("2.5E+6", 2_500_000)]
    [InlineData("10_000_001", 10_000_001)]
    [InlineData("20000000.0", 20_000_000)]
    [InlineData("999999999999999", 999_999_999_999_999)]
    public void A_count_is_read_exactly(string text, long count) => Assert.Equal(count, Counts.Parse(text, 1, 1_000_000_000_000_000));

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("1.5e0")]
    [InlineData("1.000")]
    [InlineData("1,000")]
    [InlineData("1_")]
    [InlineData("1e7")]
    [InlineData("1e400")]
    [InlineData("NaN")]
    public void What_is_not_plainly_a_count_in_range_is_refused(string text) =>
        Assert.StartsWith("a whole number from 1 to 1e6", Assert.Throws<FormatException>(() => Counts.Parse(text, 1, 1_000_000)).Message);

    [Fact]
    public void A_seed_has_all_64_bits()
    {
        Assert.Equal(ulong.MaxValue, Counts.ParseSeed("18446744073709551615"));
        Assert.Throws<FormatException>(() => Counts.ParseSeed("18446744073709551616"));
    }

    [Theory]
    [InlineData("30", 30)]
    [InlineData("500ms", 0.5)]
    [InlineData("5m", 300)]
    [InlineData("5 min", 300)]
    [InlineData("1h30m", 5400)]
    [InlineData(".5d", 43_200)]
    public void A_duration_is_read(string text, double seconds) => Assert.Equal(seconds, OptionTypes.Duration.Read(text).TotalSeconds);

    [Theory]
    [InlineData("0s")]
    [InlineData("-1s")]
    [InlineData("1h30")]
    [InlineData("1,5s")]
    [InlineData("400d")]
    [InlineData("NaN")]
    public void A_bad_duration_is_refused(string text) => Assert.Throws<FormatException>(() => OptionTypes.Duration.Read(text));

    [Fact]
    public void A_percentage_has_the_bits_of_its_fraction()
    {
        Assert.Equal(new SimulationRequest { Precision = 0.001, IsPrecisionRelative = true }, Run("--precision=0.1%", "--samples=1e6"));
        Assert.Equal(new SimulationRequest { Precision = 1e-9 }, Run("--precision=1e-9", "--samples=1e6"));
        Assert.Equal(0.999, OptionTypes.Level.Read("99.9%"));
        Assert.All(["0", "-1", "%", "inf", "1e999", "0,1"], text => Assert.Throws<ModelException>(() => Run($"--precision={text}")));
    }

    [Fact]
    public void Gateways_are_hosts_with_optional_ports()
    {
        Assert.Equal([new("a", 1), new("::1", 2), new Gateway("b", 30000)], Gateway.ParseList("a:1, [::1]:2,b"));
        Assert.All(
            ["", "a:", "a:0", "a:70000", "a:1,", "http://a:1"], text => Assert.Throws<FormatException>(() => Gateway.ParseList(text)));
    }

    [Fact]
    public void A_Redis_url_gives_credentials_and_an_error_never_shows_them()
    {
        var options = RedisAddress.Parse("rediss://me:p%40ss@store:6380/2", null);

        Assert.Equal((true, "me", "p@ss", 2), (options.Ssl, options.User, options.Password, options.DefaultDatabase));
        Assert.All(
            ["http://:secret@store", "store:6379,pasword=secret", "secret@store:6379", "redis://:secret@store:port"],
            text => Assert.DoesNotContain("secret", Assert.Throws<CommandException>(() => RedisAddress.Parse(text, null)).Message));
    }

    [Theory]
    [InlineData("1%,2%,3%")]
    [InlineData("1%..3%:3")]
    public void A_sweep_takes_percentages_as_set_does(string values) =>
        Assert.Equal([0.01, 0.02, 0.03], Run("--sweep", $"rate={values}").Sweep[0].Values);

    private static SimulationRequest Run(params string[] options) =>
        (SimulationRequest)Submission.ReadMethod(Requests.Root.Parse(["run", "m.ulam", .. options]));
}
