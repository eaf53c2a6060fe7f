namespace Ulam.Client.Tests.Data;

public sealed class JsonDataTests : DataTests
{
    [Theory]
    [InlineData("""{"x": 0.1, "note": {"x": [null, "NaN"]}}""", "x[]=0.1")]
    [InlineData("""{"x": [1, true, "-inf", Infinity,], /* c */ "other": NaN}""", "x=1 1 -Infinity Infinity")]
    [InlineData("""{"X": [[1, 2, 3], [4, 5, 6]]}""", "x[2x3]=1 2 3 4 5 6")]
    [InlineData("""{"X": 1, "x": []}""", "x=")]
    public void StansLayoutIsRead(string text, string expected) => Assert.Equal(expected, ReadText(text, name: "d.json"));

    [Theory]
    [InlineData("[[1], [2]]")]
    [InlineData("""{"y": 1, "x": [[1], [2]]}""")]
    public void AWholeFileIsOneInput(string text) => Assert.Equal("x[2x1]=1 2", ReadText(text, "x="));

    [Theory]
    [InlineData("{\n\"x\": [1,\nnull]}", "line 3, x[2]: null is not a number")]
    [InlineData("""{"x": [[1, 2], [3]]}""", "x[2]: the row has 1 numbers, but row 1 has 2")]
    [InlineData("""{"x": [[1, 2], 3]}""", "x[2]: it must be a list")]
    [InlineData("""{"x": [1, [2]]}""", "x[2]: a list stands where")]
    [InlineData("""{"x": [[[1]]]}""", "x[1, 1]: a list stands where")]
    [InlineData("""{"x": ["1,200"]}""", "x[1]: \"1,200\" is not a number")]
    [InlineData("""{"x": NaN}""", "\"NaN\" is not a number")]
    [InlineData("""{"x": 1e999}""", "too large")]
    [InlineData("""{"x": 1, "x": 2}""", "given twice")]
    [InlineData("{\"x\": 1\n \"y\": 2}", "line 2, column 2: this is not valid JSON")]
    [InlineData("[1, 2]", "must be an object")]
    public void MistakesAreLocated(string text, string message) => AssertRefused(() => ReadText(text, name: "d.json"), message);

    [Theory]
    [InlineData("""{"x": ["b", "a", "b"]}""", "x=2 1 2 of a|b")]
    [InlineData("""{"x": ["2024-07-02", "13/01/1970"]}""", "x=19906 12")]
    [InlineData("""{"x": "1970-01-03"}""", "x[]=2")]
    [InlineData("""{"x": [[9, 5, 1], [8, 4, null], [7, null, null]]}""", "x[3x3]=9 5 1 8 4 NaN 7 NaN NaN")]
    [InlineData("""{"x": [[9, 5, 1], [8, 4], [7]]}""", "x[3x3]=9 5 1 8 4 NaN 7 NaN NaN")]
    [InlineData("""{"x": [[1], [0.5, 1]]}""", "x[2x2]=1 0.5 0.5 1")]
    public void GroupsDatesAndShapesAreReadAsInATable(string text, string expected) =>
        Assert.Equal(expected, ReadText(text, name: "d.json"));

    [Fact]
    public void AKeyInAnotherCaseDoesNotReplaceADefault()
    {
        Model = "input t = 1\noutput t";
        Assert.Equal("", ReadText("""{"T": 200}"""));
        Assert.Contains("the key 'T' is ignored", Assert.Single(Warnings));
    }
}
