using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Terminal;
using Ulam.Formats.Text;
using Ulam.Language.Diagnostics;
using Ulam.Language.Text;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Models;

internal static class ExamplesCommand
{
    private static readonly Argument<string?> Name =
        new("NAME") { Description = "The example, or a module, to print.", Arity = ArgumentArity.ZeroOrOne };

    public static Command Define() =>
        new Command("examples", "List the example models, or print one.") { Name, CommonFlags.Json }.Does((line, _) =>
        {
            var asJson = line.GetValue(CommonFlags.Json);
            if (line.GetValue(Name) is { } name)
            {
                Print(name.EndsWith(".ulam", StringComparison.Ordinal) ? Path.GetFileNameWithoutExtension(name) : name, asJson);
            }
            else
            {
                List(asJson);
            }

            return Task.FromResult(ExitCode.Done);
        });

    private static void Print(string name, bool asJson)
    {
        var text = Examples.All.Find(name) ?? Library.Find(name) ?? throw Unknown(name);
        Console.WriteLine(asJson ? Json.Document([new("name", name), new("text", text)]) : text.TrimEnd());
    }

    private static CommandException Unknown(string name)
    {
        string[] alike =
            [.. Examples.All.Names.Where(other => name.Length > 2 && other.Contains(name, StringComparison.OrdinalIgnoreCase))];
        var remedy = alike.Length > 0 ? $"There are: {string.Join(", ", alike)}." : Spelling.Suggest(name, Examples.All.Names);
        return new($"there is no example '{name}'. {remedy ?? "'ulam examples' lists them."}");
    }

    private static void List(bool asJson)
    {
        string[] Row(string name) => [name, .. new StringReader(Examples.All.Find(name)!).ReadLine()!.TrimStart('#', ' ').Split(": ", 2)];
        string[][] rows = [.. Examples.All.Names.Select(Row).OrderBy(row => row[1], StringComparer.Ordinal)];
        Column[] columns = [new("name"), new("field", IsDispensable: true), new("title")];
        if (asJson)
        {
            var examples = rows.Select(row => columns.Zip(row, (column, cell) => new Member(column.Title, cell)));
            Console.WriteLine(Json.Document([new("examples", examples)]));
            return;
        }

        new TextTable(columns, rows).Print();
        Messages.Write("To start from one: ulam examples NAME > NAME.ulam. Its first lines give the command and the answer.");
    }
}
