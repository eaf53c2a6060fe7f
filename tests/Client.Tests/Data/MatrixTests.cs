using Ulam.Formats.Data.Columns;

namespace Ulam.Client.Tests.Data;

public sealed class MatrixTests : DataTests
{
    private const string Triangle = "x[3x3]=100 50 10 110 55 NaN 120 NaN NaN";
    private const string Correlations = "x[3x3]=1 0.4 -0.5 0.4 1 -0.3 -0.5 -0.3 1";

    [Theory]
    [InlineData("origin,1,2,3\n2021,100,50,10\n2022,110,55,\n2023,120,,", "B2:D4")]
    [InlineData("100,50,10\n110,55\n120", "A1:C3")]
    [InlineData("2021,100,50,10\n2022,110,55\n2023,120", "B1:D3")]
    [InlineData("12,24,36\n100,50,10\n110,55,NA\n120,NA,NA", "A2:C4")]
    [InlineData(";12;24;36\nAY2021;100,0;50;10\nAY2022;110;55\nAY2023;120,0", "B2:D4")]
    [InlineData("origin,1,2,3\n2021Q1,100,50,10\n2021Q2,110,55,-\n2021Q3,120,-,-", "B2:D4")]
    [InlineData("origin,12,24,36\n,EUR,EUR,EUR\n2021,100,50,10\n2022,110,55\n2023,120", "B3:D5")]
    [InlineData("0,12,24,36\n2021,100,50,10\n2022,110,55\n2023,120", "B2:D4")]
    [InlineData("\"\",\"1\",\"2\",\"3\"\n\"1\",100,50,10\n\"2\",110,55,NA\n\"3\",120,NA,NA", "B2:D4")]
    [InlineData("year,dev1,dev2,dev3\n1,100,50,10\n2,110,55,\n3,120,,", "B2:D4")]
    [InlineData("line,year,premium,12,24,36\na,2021,900,100,50,10\na,2022,950,110,55,\na,2023,990,120,,", "D2:F4")]
    [InlineData(",Months,Months,Months\n,12,24,36\n2021,100,50,10\n2022,110,55\n2023,120", "B3:D5")]
    [InlineData("Units,1000\n\nAY,0,1,2,Total\n2021,100,50,10,160\n2022,110,55,,165\n2023,120,,,120\n2024\nTotal,330,105,10,445", "B4:D6")]
    [InlineData("origin,6,18,30\nPrior,100,50,10\n2022,110,55\n2023,120", "B2:D4")]
    [InlineData("Prior,100,50,10\n2022,110,55\n2023,120", "B1:D3")]
    [InlineData("2023.3,100,50,10\n2023.4,110,55\n2024.1,120", "B1:D3")]
    [InlineData("origin,1,2,3,Latest,Ultimate\n2021,100,50,10,160,160\n2022,110,55,,165,176\n2023,120,,,120,192", "B2:D4")]
    [InlineData("origin,1,2,3\n2021,100,50,10\n2022,110,55\n2023,120\n,330,105,10", "B2:D4")]
    [InlineData("origin,1,2,3\n2021,100,50,10\n2022,110,55\n2023,120\n\nAll years,330,105,10\nLDF,1.5,1.07", "B2:D4")]
    public void ATriangleLosesItsLabelsAndSaysSo(string text, string range)
    {
        Assert.Equal(Triangle, ReadText(text, "x="));
        AssertWarned($"{range} is a triangle of 3 rows and 3 columns");
        Gaps = GapRule.Drop;
        Assert.Equal(Triangle, ReadText(text, "x="));
        Assert.Equal(Triangle, ReadText(text, "x=", suffix: $"#{range}"));
    }

    [Theory]
    [InlineData("origin,1,2,3\n2023,120,,\n2022,110,55,\n2021,100,50,10")]
    [InlineData("2023,120\n2022,110,55\n2021,100,50,10")]
    [InlineData("AY,12,24,36\nQ1 2022,120\nQ4 2021,110,55\nQ3 2021,100,50,10\nTotal,330,105,10")]
    [InlineData("year,d1,d2,d3\n2013-14,120\n2012-13,110,55\n2011-12,100,50,10")]
    [InlineData("month,d1,d2,d3\nJan-24,120\nDec-23,110,55\nNov-23,100,50,10")]
    [InlineData("end,d1,d2,d3\n01/01/2024,120\n01/12/2023,110,55\n01/11/2023,100,50,10")]
    [InlineData("[[2023, 120], [2022, 110, 55], [2021, 100, 50, 10]]", "d.json")]
    public void ATriangleWithItsNewestRowFirstIsTurnedOver(string text, string name = "d.csv")
    {
        Assert.Equal(Triangle, ReadText(text, "x=", name));
        AssertWarned("the rows are read from the last one up");
    }

    [Fact]
    public void YearsInJsonAreLeftOutOfATriangleAndWarnedOfElsewhere()
    {
        Assert.Equal(Triangle, ReadText("[[2021, 100, 50, 10], [2022, 110, 55, null], [2023, 120, null, null]]", "x=", "d.json"));
        Assert.Equal("x[2x2]=2021 9 2022 8", ReadText("[[2021, 9], [2022, 8]]", "x=", "d.json"));
        AssertWarned("write x[, 2..2]");
    }

    [Fact]
    public void ATriangleMayBeLongerThanTheRowsInWhichAHeaderIsSought()
    {
        var full = string.Concat(Enumerable.Range(1850, 150).Select(year => $"{year},7,5,3\n"));
        Assert.Matches(@"\Ax\[152x3\]=7 5 3 .* 7 5 NaN 7 NaN NaN\z", ReadText($"year,1,2,3\n{full}2000,7,5\n2001,7", "x="));
    }

    [Fact]
    public void AGapWithinATriangleCanOnlyBeKept()
    {
        const string Text = "origin,1,2,3\n2021,100,,10\n2022,110,55,\n2023,120,,";
        AssertRefused(() => ReadText(Text, "x="), "row 2, column C (2): the cell is empty; it is not in the empty corner");
        Gaps = GapRule.Keep;
        Assert.Equal(Triangle.Replace(" 50", " NaN"), ReadText(Text, "x="));
    }

    [Theory]
    [InlineData("age,2021,2022,2023\n12,100,110,120\n24,50,55\n36,10", "transpose it")]
    [InlineData("origin,1,2,3\n2021,100,150,160\n2022,110,165\n2023,120", "cumulative_to_incremental")]
    [InlineData("17,100,50,10\n4,110,55\n9,120", "if column A holds labels, read")]
    [InlineData(",2021,2022\n2021,100,50\n2022,,110", "a triangle by calendar year")]
    [InlineData(",2021Q1,2021Q2\n2021Q1,100,50\n2021Q2,,110", "a triangle by calendar year")]
    [InlineData("Motor,900,500,300\n2019,4,5,6\n2020,3,2\n2021,1", "row 1: this is read as a header, though")]
    public void ATriangleThatTheChainLadderWouldMisreadIsPointedOut(string text, string warning)
    {
        ReadText(text, "x=");
        AssertWarned(warning);
    }

    [Theory]
    [InlineData(",a,b,c\na,1,,\nb,0.4,1,\nc,-0.5,-0.3,1")]
    [InlineData(",a,b,c\na,1,,\n\nb,0.4,1,\nc,-0.5,-0.3,1")]
    [InlineData("1\n0.4,1\n-0.5,-0.3,1")]
    [InlineData("1\n\n0.4,1\n-0.5,-0.3,1")]
    [InlineData("Correlations\na;1\nb;0,4;1\nc;-0,5;-0,3;1")]
    [InlineData("100%,40%,-50%\n,100%,-30%\n,,100%")]
    [InlineData("id,a,b,c\n7,1,NA,NA\n8,0.4,1,NA\n9,-0.5,-0.3,1")]
    [InlineData(",1,5,10\n1,1,0.4,-0.5\n5,,1,-0.3\n10,,,1")]
    [InlineData(",a,b,c\na,1,0.4,-0.5\nb,1,-0.3\nc,1")]
    [InlineData("[[1, 0.4, -0.5], [1, -0.3], [1]]", "d.json")]
    public void HalfOfAMatrixIsMirrored(string text, string name = "d.csv")
    {
        Assert.Equal(Correlations, ReadText(text, "x=", name));
        Assert.Contains("half of a symmetric matrix, 3 by 3, and is mirrored", Assert.Single(Warnings));
    }

    [Fact]
    public void WithoutAUnitDiagonalOnlyEqualLabelsShowSymmetry()
    {
        Assert.Equal("x[2x2]=4 1 1 9", ReadText(",A,B\na,4\nb,1,9", "x="));
        Assert.Equal("x[2x2]=4 1 1 9", ReadText("tenor,2,5\n2,4\n5,1,9", "x="));
        AssertRefused(() => ReadText(",p,q,r\na,4\nb,1,9\nc,2,3,7", "x="), "Half of a matrix is mirrored only if");
    }

    [Theory]
    [InlineData("year,dev1,dev2\n2020,9,5\n2021,8,0", "x[2x3]=2020 9 5 2021 8 0", "column A (year): it looks like years", "#B2:C3")]
    [InlineData("1,9\n2,8\n3,4", "x[3x2]=1 9 2 8 3 4", "column A: it looks like ids", "#B1:B3")]
    [InlineData("Policy No,a\n71,9\n35,8", "x[2x2]=71 9 35 8", "(Policy No): it looks like ids", "#B2:B3")]
    [InlineData("AY,12,24\na,9,5\nb,8,0", "x[3x2]=12 24 9 5 8 0", "row 1: it looks like a header", "#B2:C3")]
    [InlineData("day,1,5\n2024-01-02,9,7", "x[2x2]=1 5 9 7", "row 1: it looks like a header", "#B2:C2")]
    [InlineData("60,0.1\n65,0.2", "x[2x2]=60 0.1 65 0.2", "ids or ages", "#B1:B2")]
    [InlineData("10023,9\n10057,8", "x[2x2]=10023 9 10057 8", "ids or ages", "#B1:B2")]
    public void LabelsThatAreKeptAsNumbersAreWarnedOf(string text, string expected, string warning, string range)
    {
        Assert.Equal(expected, ReadText(text, "x="));
        Assert.Contains(warning, Assert.Single(Warnings));
        Assert.EndsWith(range, Warnings[0]);
        ReadText(text, "x=", suffix: range);
        Assert.Single(Warnings);
    }

    [Theory]
    [InlineData("paid,due\n100,9\n110,8\n120,4", "")]
    [InlineData("a,1\nb,2\n\nc,3", "")]
    [InlineData("year,a\n2020,9\n2021,8", "#A2:B3")]
    public void AnOrdinaryMatrixIsReadInSilence(string text, string range)
    {
        Assert.StartsWith("x[", ReadText(text, "x=", suffix: range));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Name:,Made up\nNumber:,7\nSource:,none given\n\nAge\\Duration,1")]
    [InlineData("Name:,\"a; 17; b\"\nNumber:,7\n\nTable # ,1\n\"Row, Column->Min:\",0,1\n\nRow\\Column,1")]
    [InlineData("Number:,7\nSource:,none given\nAge\\Duration,1")]
    [InlineData("Year,2024\nage,rate")]
    [InlineData("# version,2\n")]
    [InlineData("2024\n\nage,rate")]
    public void TheTableIsFoundUnderNotesThatHoldNumbers(string above)
    {
        Assert.Equal("x[2x2]=60 0.01 61 0.02", ReadText($"{above}\n60,0.01\n61,0.02", "x="));
        AssertWarned("the notes in row");
    }

    [Theory]
    [InlineData("name,a\nA,1\nB,lost\nC,5", "row 3, column B (a): 'lost' is not a number")]
    [InlineData("Age,1\n60,0.1\n61,0.2\n\nTable #,2\nAge,1\n60,0.5", "If the table ends at row 3, read")]
    [InlineData(",a,b,c\na,#REF!\nb,0.4,1\nc,-0.5,-0.3,1", "a matrix needs equal rows")]
    [InlineData("year,a,b\n2020,1,2\n2021,3,4\n2022,5,", "row 4, column C (b): the cell is empty")]
    [InlineData("year,a\n2020,1\n2021,3\nMean,2", "row 4, column A (year): 'Mean' is not a number; if this column holds labels")]
    [InlineData("origin,1,2,3\n2023,120\n2022,,55\n2021,100,50,10", "row 3, column B (1): the cell is empty; it is not in the")]
    [InlineData("origin,d1,d2,d3\n2021,120\n2022,110,55\n2023,100,50,10", "the cell is empty")]
    public void RowsOfDataAreNotTakenForNotesOrATriangle(string text, string message) => AssertRefused(() => ReadText(text, "x="), message);

    [Theory]
    [InlineData("date,1Y,10Y\n2024-07-01,4,5\n2024-07-02,6,7\n2024-07-03,8,", "x[2x2]=4 5 6 7")]
    [InlineData("date,1Y,10Y\n2024-07-03,8,\n2024-07-02,4,5\n2024-07-01,6,7", "x[2x2]=4 5 6 7")]
    [InlineData("x1,x2,y\n4,5,6\n7,,9", "x[1x3]=4 5 6")]
    [InlineData(",a1,a2\nP1,4,5\nP2,3,\nOther,6,7", "x[2x2]=4 5 6 7")]
    public void ATableWithOneGapIsNoTriangle(string text, string expected)
    {
        AssertRefused(() => ReadText(text, "x="), "the cell is empty");
        Gaps = GapRule.Drop;
        Assert.Equal(expected, ReadText(text, "x="));
    }

    [Fact]
    public void TheNumbersOfAnExhibitsColumnsAreNoData()
    {
        const string Text = "x,b\n(1),(2)\n9,(5)\n7,4";
        Assert.Equal(("x[2x2]=9 -5 7 4", "x=9 7"), (ReadText(Text, "x="), ReadText(Text)));
        AssertWarned("row 2 is taken for the columns' numbers");
    }

    [Fact]
    public void LabelsInFullWidthDigitsStayLabels() => Assert.Equal("x[2x2]=9 5 8 4", ReadText("年,１,２\n１,9,5\n２,8,4", "x="));
}
