using Ulam.Formats.Tables;
using Ulam.Formats.Text;

namespace Ulam.Client.Tests;

public sealed class DigitsTests
{
    [Theory]
    [InlineData(4.171234, 0.006312, "4.1712")]
    [InlineData(0.006312, 0.006312, "0.0063")]
    [InlineData(0.00996, 0.00996, "0.010")]
    [InlineData(9.9996, 0.02, "10.000")]
    [InlineData(1234567.8, 2345, "1234600")]
    [InlineData(1000000000.00031, 0.00032, "1000000000.00031")]
    [InlineData(-0.00001, 0.02, "0.000")]
    [InlineData(9.8712e-10, 3.1e-12, "9.871e-10")]
    [InlineData(9.99999e-10, 3.1e-12, "1.0000e-9")]
    [InlineData(-1.23456e20, 4e17, "-1.2346e20")]
    [InlineData(1780000000000.1, 0, "1780000000000.1")]
    [InlineData(0.30000000000000004, 0, "0.3")]
    [InlineData(1.0000000000000002, 1e-30, "1.000000000000000")]
    [InlineData(2.5, double.NaN, "2.5")]
    [InlineData(double.NaN, 1, "-")]
    [InlineData(double.NegativeInfinity, 1, "-inf")]
    public void A_value_shows_the_digits_that_its_error_supports(double value, double error, string text) =>
        Assert.Equal(text, Digits.Supported(value, error));

    [Theory]
    [InlineData(785, 784, 785, "785 [784, 785]")]
    [InlineData(733, 733, 733, "733 [733, 733]")]
    [InlineData(78.5, 78.4, 78.5, "78.5 [78.4, 78.5]")]
    [InlineData(3, 2, double.PositiveInfinity, "3 [2, inf]")]
    [InlineData(123456, 121000, 125001, "123500 [121000, 125000]")]
    [InlineData(2.618712345678, 2.609412345678, 2.628912345678, "2.6187 [2.6094, 2.6289]")]
    public void A_quantile_gets_no_digits_that_its_output_never_has(double value, double lower, double upper, string text)
    {
        var output = new OutputResult { Name = "x", Quantiles = [new QuantileResult { Value = value, Lower = lower, Upper = upper }] };

        var row = QuantileTables.Quantiles(new JobResult { Id = "", Kind = "run", Outputs = [output] })!.Rows[0];

        Assert.Equal(text, $"{row[2]} {row[3]}");
    }

    [Theory]
    [InlineData(0, "0")]
    [InlineData(999.9, "1k")]
    [InlineData(21_345_678, "21.3M")]
    public void A_rate_has_three_digits(double value, string text) => Assert.Equal(text, Digits.Rounded(value));

    [Fact]
    public void Json_numbers_keep_their_bits_and_the_undefined_is_null()
    {
        var json = Json.Document([new("x", new[] { 0.1 + 0.2, double.Epsilon, -0.0, double.NaN, double.PositiveInfinity })]);

        Assert.Equal(
            """{"format":1,"x":[0.30000000000000004,5E-324,-0.0,null,null]}""", string.Concat(json.Where(c => !char.IsWhiteSpace(c))));
    }
}
