using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Client.Output;
using Ulam.Language;
using Ulam.Language.Diagnostics;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Commands;

/// <summary>The models of the folder examples/, which are built in. Each starts with a line "# Field: title".</summary>
internal static class ExamplesCommand
{
    private static readonly Argument<string?> Name =
        new("NAME") { Description = "The example, or a module, to print.", Arity = ArgumentArity.ZeroOrOne };

    public static EmbeddedTexts Examples { get; } = new(typeof(ExamplesCommand).Assembly);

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
        var text = Examples.Find(name) ?? Library.Find(name) ?? throw Unknown(name);
        Console.WriteLine(!asJson ? text.TrimEnd() : Json.Document(json =>
        {
            json.WriteString("name", name);
            json.WriteString("text", text);
        }));
    }

    private static CommandException Unknown(string name)
    {
        string[] alike = [.. Examples.Names.Where(other => name.Length > 2 && other.Contains(name, StringComparison.OrdinalIgnoreCase))];
        var remedy = alike.Length > 0 ? $"There are: {string.Join(", ", alike)}." : Spelling.Suggest(name, Examples.Names);
        return new($"there is no example '{name}'. {remedy ?? "'ulam examples' lists them."}");
    }

    private static void List(bool asJson)
    {
        string[] Row(string name) => [name, .. new StringReader(Examples.Find(name)!).ReadLine()!.TrimStart('#', ' ').Split(": ", 2)];
        string[][] rows = [.. Examples.Names.Select(Row).OrderBy(row => row[1], StringComparer.Ordinal)];
        Column[] columns = [new("name"), new("field", IsDispensable: true), new("title")];
        if (asJson)
        {
            Console.WriteLine(Json.Document(json => json.WriteList("examples", rows, row =>
                Array.ForEach([.. columns.Zip(row)], cell => json.WriteString(cell.First.Title, cell.Second)))));
            return;
        }

        new TextTable(columns, rows).Print();
        Messages.Write("To start from one: ulam examples NAME > NAME.ulam. Its first lines give the command and the answer.");
    }
}
