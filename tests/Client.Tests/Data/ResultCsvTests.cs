using System.Globalization;
using Ulam.Formats.Text;

namespace Ulam.Client.Tests.Data;

public sealed class ResultCsvTests
{
    [Fact]
    public void TextIsNeverAFormulaAndNumbersStayNumbers() => Assert.Equal(
        "'=1+1,' @a,'-x,\"m[2,1]\",\"a;=\"\"b\"\"\",-0.1,1E-300,3,,\n",
        Csv.Line(["=1+1", " @a", "-x", "m[2,1]", "a;=\"b\"", -0.1, 1e-300, 3L, double.NegativeInfinity, double.NaN]));

    [Fact]
    public async Task DataGoInAndATableComesOut()
    {
        using var workspace = new Workspace();
        workspace.Folder.Write("m.ulam", "input w\ninput k\nu ~ uniform(0, 1)\noutput y = k * u * sum(w)");
        workspace.Folder.Write("d.csv", "W;K\n1,5;none\n2,5;none");
        const string Run = "run m.ulam --data d.csv --set k=-1 --samples 1000";
        var outcome = await workspace.Succeed($"{Run} --csv out.csv");
        Assert.Equal(outcome.Bits(), (await workspace.Succeed("run m.ulam --set w=[1.5,2.5] --set k=-1 --samples 1000")).Bits());
        var lines = File.ReadAllLines(workspace.Folder["out.csv"]);
        Assert.StartsWith("output,count,mean,se,", lines[0]);
        Assert.Equal((double)outcome.Json["outputs"]!["y"]!["mean"]!, double.Parse(lines[1].Split(',')[2], CultureInfo.InvariantCulture));

        await workspace.Succeed($"result {outcome.Id} --csv again.csv");
        Assert.Equal(lines, File.ReadAllLines(workspace.Folder["again.csv"]));
        (await workspace.Run($"{Run} --csv d.csv")).Exits(2, "would overwrite it");
        (await workspace.Run($"run model.ulam {Workspace.Endless} --csv none/out.csv")).Exits(2, "its folder does not exist");
    }
}
