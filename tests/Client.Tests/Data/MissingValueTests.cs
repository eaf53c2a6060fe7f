using Ulam.Formats.Data.Columns;

namespace Ulam.Client.Tests.Data;

public sealed class MissingValueTests : DataTests
{
    private const string Plots = "field,x,unused\nwest,4,\nnorth,NA,1\n,2,1\neast,3,1";

    public MissingValueTests() => Declare("field", "x");

    [Fact]
    public void WithoutTheFlagTheFirstGapIsRefusedAndBothRulesAreNamed() => AssertRefused(
        () => ReadText(Plots),
        "row 3, column B (x): 'NA' is not a number but a missing value; fill it in, or give --missing drop to leave out such rows, "
            + "or --missing keep");

    [Fact]
    public void DroppedRowsAreCountedAndTakeTheirGroupsWithThem()
    {
        Gaps = GapRule.Drop;
        Assert.Equal("field=2 1 of east|west; x=4 3", ReadText(Plots));
        Assert.EndsWith("2 rows of 4 are dropped for missing values: rows 3, 4", Assert.Single(Warnings));
        Assert.Equal("x[2x2]=7 5 9 2", ReadText("a,b\n1,\n7,5\n9,2", "x="));
        AssertRefused(() => ReadText("field,x\na,\nb,"), "every row has a missing value in 'x'");
    }

    [Fact]
    public void KeptGapsAreNaN()
    {
        Gaps = GapRule.Keep;
        Assert.Equal("field=3 2 NaN 1 of east|north|west; x=4 NaN 2 3", ReadText(Plots));
        AssertWarned("in 'x', 1 of 4 values is missing");
        Assert.Equal("x=NaN 1 NaN NaN NaN NaN", ReadText("x\n.\n1\n#N/A\n\nn.a.\nnull"));
        Assert.Equal("x[2x2]=NaN NaN 4 5", ReadText("date,a,b\n2024-01-02,,\n2024-01-03,4,5", "x="));
        AssertRefused(() => ReadText("x\n1\n#DIV/0!"), "'#DIV/0!' is not a number");
    }

    [Fact]
    public void ADashIsNeverReadInSilence()
    {
        AssertRefused(() => ReadText("x\n1\n-"), "'-' is not a number, and may be a zero or a missing value");
        Gaps = GapRule.Keep;
        Assert.Equal("x=1 NaN", ReadText("x\n1\n-"));
        AssertWarned("row 3, column A (x): a dash is read as a missing value");
    }

    [Fact]
    public void TheListsOfJsonThatHaveOneLengthAreOneTable()
    {
        Gaps = GapRule.Drop;
        Declare("n", "x", "m", "other");
        const string Json = """{"n": 3, "x": [1, null, 3], "m": [[1, 2], [3, 4], [5, NaN]], "other": [8, 9]}""";
        Assert.Equal("n[]=3; x=1; m[1x2]=1 2; other=8 9", ReadText(Json, name: "d.json"));
        AssertWarned("'n' is still 3");
    }

    [Fact]
    public void FilesThatLoseDifferentRowsAreWarnedOf()
    {
        Gaps = GapRule.Drop;
        Declare("x", "y");
        Assert.Equal("x=1 3; y=2 3", Read(Folder.Write("a.csv", "x\n1\nNA\n3"), Folder.Write("b.csv", "y\nNA\n2\n3")));
        AssertWarned("so their rows no longer match");
    }
}
