using System.Globalization;
using System.Text;
using CsCheck;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Files;
using Ulam.Language.Diagnostics;

namespace Ulam.Client.Tests.Data;

public sealed class TableTests : DataTests
{
    private const string Clean = "x=0.007 -0.05; sum_insured=1200.5 800";

    [Theory]
    [InlineData("x,sum_insured\n0.007,1200.5\n-0.05,800")]
    [InlineData("Policies, 2025;;\r\n\r\nHolder;X;Sum Insured\r\nA;0,7%;1.200,50\r\n;;\r\n\"B;\"\"b\"\"\nb\";-5 %;800,00\r\n;;\r\n")]
    [InlineData("X\rnote\tx\tSumInsured\r5\" pipe\t7e-3\t$1,200.50\r\t(0.05)\t 800 \r")]
    [InlineData("sep=|\nx|sum\u00A0insured\n.007|1\u202F200,5 €\n\u22120.05|800")]
    [InlineData("\"\",\"x\",\"sum_insured\"\n\"1\", \"0.007\",\"1'200.5\",\n\"2\",-0.05,800,\n")]
    public void AFileAsPeopleSaveItGivesTheBitsOfACleanOne(string text)
    {
        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
            Assert.Equal(Clean, ReadBytes([.. encoding.Preamble, .. encoding.GetBytes(text)])));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("x\n1,200\n3,5", "x=1.2 3.5")]
    [InlineData("x\n1,200\n3.5", "x=1200 3.5")]
    [InlineData("x\n1,200\n12,34,567", "x=1200 1234567")]
    [InlineData("x;y\n1.200;0,5", "x=1200")]
    [InlineData("x;y\n1.200;0.125", "x=1.2")]
    [InlineData("x,y\n1.200,7", "x=1.2")]
    [InlineData("x,y\n1.200,\"7,5\"", "x=1200")]
    [InlineData("x\nTRUE\nfalse\n-Inf", "x=1 0 -Infinity")]
    [InlineData("x\n0.25-", "x=-0.25")]
    [InlineData("x\n１２．５\n－３\n５０％\n１，２００", "x=12.5 -3 0.5 1200")]
    [InlineData("X,x\n1,2", "x=2")]
    public void TheFileDecidesWhatACellMeans(string text, string expected) => Assert.Equal(expected, ReadText(text));

    [Theory]
    [InlineData("x\n800\n\"1,200\"", "row 3, column A (x): '1,200' is ambiguous, and nothing else in the file decides it; give --decimal")]
    [InlineData("a;x\n31.12.2025;1.200", "row 2, column B (x): '1.200' is ambiguous")]
    [InlineData("a\tx\n1.5\t1.200\nb\t1", "'1.200' is ambiguous")]
    [InlineData("a;b;x\n1,5;1.5;1.200", "'1.200' is ambiguous")]
    [InlineData("x;y\n1.5;1\n2,5;1", "row 3, column A (x): '2,5' needs a decimal comma, but '1.5' in row 2 needs a decimal point")]
    [InlineData("t\n\na,x\n\"a\nb\",1\n\nb,\n", "row 6, column B (x): the cell is empty")]
    [InlineData("a,x\n1,NA\n", "row 2, column B (x): 'NA' is not a number but a missing value")]
    [InlineData("a,x\n1,2\n1,12 34\n", "'12 34' is not a number")]
    [InlineData("a,x\n1,1e999\n", "'1e999' is not a number")]
    [InlineData("x,a\n1,200,5\n", "row 2: it has 3 cells, but row 1 has 2")]
    [InlineData("x,a,note\n7,5,\n1,200,5,\n", "row 3: it has 4 cells")]
    [InlineData("x,a,note\n1,200,5,\n7,5,\n", "row 2: it has 4 cells")]
    [InlineData("x,a\n1,b\n2,\"c\n3,d\n", "row 3: a cell opens a quotation mark")]
    [InlineData("x,x\n1,2", "columns A (x) and B (x) both give the input 'x'")]
    [InlineData("x,a\n", "no rows of data")]
    [InlineData(" \n", "is empty")]
    public void WhatCannotBeReadIsRefusedWithItsPlace(string text, string message) => AssertRefused(() => ReadText(text), message);

    [Theory]
    [InlineData("X (MW),Sum insured (k)\n1,2", "x=1")]
    [InlineData("x [mg/l]\n1", "x=1")]
    [InlineData("x / mA\n1", "x=1")]
    [InlineData("x (old),x\n1,2", "x=2")]
    [InlineData("x[1],x[2]\n1,2", "")]
    public void AUnitInTheHeaderIsPassedOverButReplacesNoDefault(string text, string expected) => Assert.Equal(expected, ReadText(text));

    [Fact]
    public void AColumnOfWordsGivesAnInputForEachGroup()
    {
        Model = "input arm_low_dose\ninput arm_none\noutput arm_none";

        Assert.Equal("arm_low_dose=0 1 0 1; arm_none=1 0 0 0", ReadText("id,Arm\n1,None\n2,Low dose\n3,high\n4, low dose"));
        Assert.Empty(Warnings);
        AssertRefused(() => ReadText("id,Arm\n1,None\n2,NA"), "row 3, column B (Arm): 'NA' is not a number but a missing value");
        Declare("arm", "arm_high");
        Assert.Equal("arm=2 1 of high|low; arm_high=0 1", ReadText("arm\nlow\nhigh"));
        Declare("x_0");
        Assert.Equal("", ReadText("x\n0\n1"));
    }

    [Fact]
    public void TheUserCanNameTheDecimalMark()
    {
        Mark = DecimalMark.Comma;
        Assert.Equal("x=1200 1.2", ReadText("x\n1.200\n1,200"));
        Assert.Equal("x[2x1]=1.5 2.5", ReadText("1,5\n2,5", "x="));
        AssertRefused(() => ReadText("x\n1.5"), "'1.5' is not a number with --decimal comma");
    }

    [Theory]
    [InlineData("a,x\nb,1\nc,2\nTotal,3", "x=1 2", "row 4: the last row is left out")]
    [InlineData("x\n1.200", "x=1.2", "is read with a decimal point")]
    [InlineData("x,sum insurd\n1,2", "x=1", "has nothing named 'sum_insured', which keeps its default; it has: x, sum insurd")]
    [InlineData("a;b\n1;2", "", "has nothing named 'x'; it has: a, b")]
    [InlineData("x,a,note\n7,5,\n1,200,5", "x=7 1", "row 3, column A: '1,200' is read as two cells")]
    [InlineData("x,a,note\n1,200.5,5\n2,000,6\n7,5", "x=1 2 7", "row 2, column A: '1,200.5'")]
    [InlineData("x,a,note\n850,300,\n900,250,late\n1,200,400", "x=850 900 1", "row 4, column A: '1,200'")]
    [InlineData("x,name,note\n7,Bo,late\n$1,200,Al", "x=7 1", "row 3, column A: '$1,200'")]
    [InlineData("a,x,b\n7,5\n8,6,2\n1,200,5", "x=5 6 200", "row 4, column A: '1,200'")]
    [InlineData("x,note\n850,\n12,500", "x=850 12", "row 3, column A: '12,500'")]
    [InlineData("x,note\n7,\n1,200", "x=7 1", "row 3, column A: '1,200'")]
    public void WhatMaySurpriseIsWarnedOf(string text, string expected, string warning)
    {
        Assert.Equal(expected, ReadText(text));
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("x,height,weight\n34,172,70\n45,180,\n7,121,25", "x=34 45 7")]
    [InlineData("x,height,weight\n34,172,70\n45,180\n51,165,NA", "x=34 45 51")]
    [InlineData("x,height\n34,172\n45,", "x=34 45")]
    [InlineData("x,a,b\n850,300,\n1,50,3", "x=850 1")]
    [InlineData("x,a,b\n7,5,\n8,6,2\n1,200,5", "x=7 8 1")]
    [InlineData("x,a,note\n7,5,\n1,200,late", "x=7 1")]
    [InlineData("x,a,b,note\n7,5,3,\n8,1,200,5", "x=7 8")]
    [InlineData("x;a;note\n7;5;\n1;200;5", "x=7 1")]
    public void CellsThatOnlyLookLikeASplitNumberPass(string text, string expected)
    {
        Assert.Equal(expected, ReadText(text));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("1,2,\n3,4,", "column C: it is empty and has no header, so it is left out, and the matrix is 2 by 2")]
    [InlineData(";1,5;2\n;3;4", "column A: it is empty")]
    public void AnEmptyColumnIsNotDroppedFromAMatrixInSilence(string text, string warning)
    {
        Assert.StartsWith("x[2x2]=", ReadText(text, "x="));
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("1,2,3\n4,5,6")]
    [InlineData("Title\n\na;b;c\n1,0;2,0;3,0\n4;5;6;")]
    [InlineData(",0,1,2\n0,1,2,3\n1,4,5,6")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2,3\n\"2\",4,5,6")]
    [InlineData("name\ta\tb\tc\nA\t1\t2\t3\nB\t4\t5\t6")]
    public void AMatrixMayHaveLabels(string text) => Assert.Equal("x[2x3]=1 2 3 4 5 6", ReadText(text, "x="));

    [Theory]
    [InlineData("1,2\n3,4,5", "row 2: it has 3 cells")]
    [InlineData("1,2\n3", "row 2, column B: the cell is empty; fill it in")]
    [InlineData("NA,2\n3,4", "row 1, column A: 'NA'")]
    [InlineData(",2\n3,4", "row 1, column A: the cell is empty")]
    [InlineData("NA,NA\n3,4", "row 1, column A: 'NA'")]
    [InlineData("NA,2\nNA,4", "row 1, column A: 'NA'")]
    [InlineData("1,o\n3,4", "row 1, column B: 'o' is not a number")]
    [InlineData("year,1,2\nA,7,9", "may be a header or a row of data")]
    [InlineData("a,b", "no numbers were found")]
    public void AFaultyMatrixIsRefused(string text, string message) => AssertRefused(() => ReadText(text, "x="), message);

    [Fact]
    public void AHeaderSurvivesACodePageAndAStrayByte()
    {
        Model = "input prämie\noutput prämie";
        Assert.Equal("prämie=1", ReadBytes(Encoding.Latin1.GetBytes("PRÄMIE,holder\n1,Côte")));
        Assert.Equal("prämie=1", ReadBytes([.. "Prämie,holder\n1,C"u8, 0xF4]));
        Model = "input цена\noutput цена";
        Assert.Equal("цена=1", ReadBytes([0xD6, 0xE5, 0xED, 0xE0, .. "\n1"u8]));
        Assert.Equal(3, Warnings.Count);
        Assert.EndsWith("Windows-1251", Warnings[^1]);
    }

    [Fact]
    public void JapaneseIsFoundWithoutAJapaneseName()
    {
        var japanese = CodePagesEncodingProvider.Instance.GetEncoding(932)!;
        Declare("city", "x");
        Assert.Equal("city=2 1 of 大阪|東京; x=12 3", ReadBytes(japanese.GetBytes("city,x\n東京,１２\n大阪,3")));
        AssertWarned("shift_jis");

        // The second byte of 表 is a backslash.
        Assert.Equal("city=1 of 表; x[]=5", ReadBytes(japanese.GetBytes("""{"city": ["表"], "x": 5}"""), name: "d.json"));
        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        Assert.Equal("city=2 1 of L’Aquila|Münster; x=1 2", ReadBytes(western.GetBytes("city,x\nMünster,1\nL’Aquila,2")));
    }

    [Theory]
    [InlineData("x,y\nkg,m/s\n1,5\n2,6", "row 2 is taken for units (kg, m/s)")]
    [InlineData("id,x\n,(EUR)\na,1\nb,2", "row 2 is taken for units")]
    [InlineData("date;x\nyyyy-mm-dd;$000\n2024-01-01;1\n2024-01-02;2", "row 2 is taken for units")]
    [InlineData("x,y\n1,5\n2,6\nSource: made up, by us", "the notes in row 4 are left out")]
    [InlineData("id,x\na,1\nb,2\n\nAll made up\nand rounded", "the notes in rows 5 to 6 are left out")]
    public void UnitsAndFootnotesAreLeftOutWithANote(string text, string note)
    {
        Assert.Equal("x=1 2", ReadText(text));
        Assert.Contains(note, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("id,x\nwest,pending\neast,2", "row 2, column B (x): 'pending' is not a number")]
    [InlineData("x\n1O0\n2", "row 2, column A (x): '1O0' is not a number")]
    [InlineData("x,y\nkg,4\n2,5", "row 2, column A (x): 'kg' is not a number")]
    public void AFaultyFirstRowDoesNotPassForUnits(string text, string message) => AssertRefused(() => ReadText(text), message);

    [Theory]
    [InlineData("", "#B2:C4", "x=1 2")]
    [InlineData("", "#B5:C", "x=7 8")]
    [InlineData("x=", "#$B$3:$C$4", "x[2x2]=1 5 2 6")]
    [InlineData("x=", "#c7:b6", "x[2x2]=7 3 8 4")]
    [InlineData("x=", "#C3:C4", "x[2x1]=5 6")]
    [InlineData("x=", "#C4", "x[]=6")]
    public void ARangeIsReadAndNothingElse(string prefix, string range, string expected)
    {
        Assert.Equal(expected, ReadText("Made in,2024\nid,x,y,z\na,1,5,9\nb,2,6,9\nid,x,y\nc,7,3\nd,8,4", prefix, suffix: range));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void ARangeThatDoesNotFitIsNotTakenInSilence()
    {
        const string Text = "a,b\n1,5\n2,\n3,7";
        AssertRefused(() => ReadText(Text, "x=", suffix: "#B2:B4"), "row 3, column B: the cell is empty");
        AssertRefused(() => ReadText(Text, "x=", suffix: "#E2:F4"), "no numbers were found in E2:F4");
        AssertRefused(() => ReadText(Text, "x=", suffix: "#B2-B4"), "a range of cells is written as B2:K11");
        Assert.Equal("x[3x1]=1 2 3", ReadText(Text, "x=", suffix: "#A2:A9"));
        AssertWarned("the range A2:A9 has numbers only in A2:A4");
    }

    [Fact]
    public void AnInputHasOneSource()
    {
        string[] files = [Folder.Write("a.csv", "x,sum_insured\n1,2"), Folder.Write("b.json", """{"x": 3}""")];
        AssertRefused(() => Read(files), "b.json give the input 'x'");
        Assert.Contains("Did you mean 'sum_insured'?", Assert.Throws<ModelException>(() => Read($"sum_insurd={files[0]}")).Message);
        Overridden = ["x"];
        Assert.Equal("sum_insured=2", Read(files));
    }

    [Fact]
    public void FilesPastALimitAreRefused()
    {
        using (var sparse = File.Create(Folder["huge.csv"]))
        {
            sparse.SetLength(DataLimits.FileBytes + 1);
        }

        AssertRefused(() => Read(Folder["huge.csv"]), "limit of 256 MB");
        AssertRefused(() => ReadText("x\n" + new string(',', DataLimits.RowCharacters + 1)), "row 2: it is longer than the limit");
        AssertRefused(() => ReadText("x,y\n1,2\n" + new string(',', DataLimits.Columns)), "row 3: it has more than the limit");
    }

    [Fact]
    public void EveryDoubleReadsBackWithEitherMark() => Gen.Double.Where(double.IsFinite).Check(number =>
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        Assert.Equal(number, NumberText.Read(text).WithPoint);
        Assert.Equal(number, NumberText.Read(text.Replace('.', ',')).WithComma);
    }, 1000);

    [Fact]
    public void AShortNumberHasTheBitsThatParsingGives() => Gen.Select(Gen.Long[0, 9_999_999_999_999_999], Gen.Int[0, 17]).Check(
        number =>
        {
            var text = $"{number.Item1}e-{number.Item2}";
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberText.Read(text).WithPoint);
        },
        1000);

    [Fact]
    public void NoTextCrashesAReader()
    {
        string[] pieces = ["x", "1", "200", ",", ",", ";", "\n", "\n", "\"", ".", "%", "-", "e", " ", "(", "[", "]", "{", "}", ":", "NA"];
        pieces = [.. pieces, "\n1,", ",,", "null", "2021", "1/2/2024", "Total", "0,1,2"];
        (string Prefix, string Name)[] readers = [("", "d.csv"), ("x=", "d.csv"), ("", "d.json"), ("x=", "d.json")];
        Gen.Int[0, pieces.Length - 1].Array[1, 16].Select(picks => string.Concat(picks.Select(i => pieces[i]))).Check(
            text => Assert.All(readers, reader =>
            {
                Gaps = (GapRule)(text.Length % 3);
                var error = Record.Exception(() => ReadText(text, reader.Prefix, reader.Name));
                Assert.True(error is null or FileException, $"{text}: {error}");
            }),
            1500);
    }
}
