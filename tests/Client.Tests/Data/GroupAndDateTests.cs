using Ulam.Formats.Data.Cells;

namespace Ulam.Client.Tests.Data;

public sealed class GroupAndDateTests : DataTests
{
    [Theory]
    [InlineData("west\nEast\n north \nwest", "x=3 1 2 3 of East|north|west")]
    [InlineData("None\nmild\nND", "x=3 1 2 of mild|ND|None")]
    [InlineData("26-35\n65+\n18-25", "x=2 3 1 of 18-25|26-35|65+")]
    [InlineData("3M\nAcme\n2024Q1", "x=2 3 1 of 2024Q1|3M|Acme")]
    public void WordsAreNumberedInSortedOrder(string cells, string expected)
    {
        Assert.Equal(expected, ReadText($"x\n{cells}"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("12 kg\n5 kg", "'12 kg' is not a number")]
    [InlineData("USD 100\nUSD 20", "'USD 100' is not a number")]
    [InlineData("1.2M\n800K", "'1.2M' is not a number")]
    [InlineData("Jul-24\nAug-24", "'Jul-24' is not a number or a whole date")]
    [InlineData("10:30\n11:45", "'10:30' is not a number")]
    [InlineData("2024-02-30", "'2024-02-30' is not a number or a valid date")]
    [InlineData("a\nb\n3", "row 2, column A (x): 'a' is not a number or a date, but '3' in row 4 is")]
    [InlineData("2024-07-02\n5", "row 3, column A (x): '5' is not a date")]
    [InlineData("02/07/2024\n03/07/2024", "give --dates dmy to read 2024-07-02, or --dates mdy to read 2024-02-07")]
    [InlineData("13/07/2024\n07/13/2024", "'07/13/2024' needs the month first, but '13/07/2024' in row 2 needs the day first")]
    public void WhatMayBeMisreadIsRefused(string cells, string message) => AssertRefused(() => ReadText($"x\n{cells}"), message);

    [Theory]
    [InlineData("x\nyes\nno", "end the input's name with _yes")]
    [InlineData("x\nEast\neast", "'east' and 'East' are read as different groups")]
    [InlineData("x,y\na,b\nb,c", "'b' is group 2 of 'x', but group 1 of 'y'")]
    [InlineData("X\nname,size\na,1", "but may be a title")]
    [InlineData("x\ncaf\u00E9\ncafe\u0301", "are read as different groups")]
    [InlineData("date,x\n45475,1", "subtract 25569")]
    [InlineData("x\n02-Jul-24", "read as a year from 1950 to 2049")]
    public void WhatMaySurpriseIsWarnedOf(string text, string warning)
    {
        Declare("x", "y = 0", "date = 0");
        ReadText(text);
        AssertWarned(warning);
    }

    [Theory]
    [InlineData("2024-07-02", 19906)]
    [InlineData("1969-12-31", -1)]
    [InlineData("2024/7/2", 19906)]
    [InlineData("2024. 07. 02.", 19906)]
    [InlineData("２０２４年７月２日", 19906)]
    [InlineData("2024-07-02T12:00:00Z", 19906.5)]
    [InlineData("2024-07-02 00:00:00-04:00", 19906)]
    [InlineData("7/13/2024 6:00 PM", 19917.75)]
    [InlineData("13.07.2024", 19917)]
    [InlineData("07/07/2024", 19911)]
    [InlineData("2 July 2024", 19906)]
    [InlineData("Tuesday, July 2nd, 2024", 19906)]
    [InlineData("02JUL2024", 19906)]
    [InlineData("2. März 2024", 19784)]
    [InlineData("2 juil. 2024", 19906)]
    [InlineData("31-Dec-69", -1)]
    [InlineData("2024-07", 19905)]
    public void ADateIsItsDaysSince1970(string cell, double days) => Assert.Equal($"x={days}", ReadText($"x\n\"{cell}\""));

    [Fact]
    public void TheOrderFollowsTheColumnOrTheFlagOrAnotherColumn()
    {
        Assert.Equal("x=19906 19917", ReadText("x\n02/07/2024\n13/07/2024"));
        Declare("x", "y");
        Assert.Equal("x=19760; y=19917", ReadText("x,y\n02/07/2024,07/13/2024"));
        Dates = DateOrder.DayFirst;
        Assert.Equal("x=19906; y=1", ReadText("x,y\n02/07/2024,1"));
        AssertRefused(() => ReadText("x,y\n07/13/2024,1"), "'07/13/2024' is not a date with --dates dmy");
    }

    [Fact]
    public void JapaneseErasAndNamedTimeZonesAreRead() =>
        Assert.Equal("x=19906 19906 18017 6947 19906.5", ReadText("x\nR6.7.2\n令和6年7月2日\n令和元年5月1日\nH1.1.8\n2024-07-02 12:00 CEST"));

    [Fact]
    public void AScaleIsAUnitButAPlaceholderIsNot()
    {
        Assert.Equal("x=2 3", ReadText("x,a,b\nEUR 000,1000 t,10^6 m3\n2,1,1\n3,1,1"));
        AssertRefused(() => ReadText("x\npending\n2\n3"), "'pending' is not a number");
    }
}
