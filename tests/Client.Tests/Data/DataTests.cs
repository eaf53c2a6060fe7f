using System.Text;
using Ulam.Formats.Data;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Files;
using Ulam.Language;

namespace Ulam.Client.Tests.Data;

/// <summary>Reads files that a test writes, and shows their inputs as text such as <c>x=1 2; m[2x1]=3 4</c>.</summary>
public abstract class DataTests : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    private protected List<string> Warnings { get; } = [];

    private protected string Model { get; set; } = "input x\ninput sum_insured = 0\noutput x";

    private protected string[] Overridden { get; set; } = [];

    private protected DecimalMark? Mark { get; set; }

    private protected DateOrder? Dates { get; set; }

    private protected GapRule Gaps { get; set; }

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static void AssertRefused(Func<string> read, string message) =>
        Assert.Contains(message, Assert.Throws<FileException>(read).Message);

    private protected string ReadText(string text, string prefix = "", string name = "d.csv", string suffix = "") =>
        ReadBytes(Encoding.UTF8.GetBytes(text), prefix, name, suffix);

    private protected void Declare(params string[] inputs) =>
        Model = string.Concat(inputs.Select(input => $"input {input}\n")) + "output one = 1";

    private protected void AssertWarned(string text) => Assert.Contains(text, string.Join('\n', Warnings));

    private protected string ReadBytes(byte[] bytes, string prefix = "", string name = "d.csv", string suffix = "")
    {
        File.WriteAllBytes(Folder[name], bytes);
        return Read(prefix + Folder[name] + suffix);
    }

    private protected string Read(params string[] arguments)
    {
        var names = new InputNames(ModelSource.Parse("m.ulam", Model).Inputs, Overridden);
        var options = new DataOptions(Mark, warning => Warnings.Add($"{warning}")) { Dates = Dates, Gaps = Gaps };
        return string.Join("; ", new DataFiles(names, options).Read(arguments).Select(input =>
        {
            var shape = input.Value.Dimensions switch { [var rows, var columns] => $"[{rows}x{columns}]", [] => "[]", _ => "" };
            var labels = input.Labels is null ? "" : $" of {string.Join('|', input.Labels)}";
            return $"{input.Name}{shape}={string.Join(' ', input.Value.Elements.ToArray())}{labels}";
        }));
    }
}
