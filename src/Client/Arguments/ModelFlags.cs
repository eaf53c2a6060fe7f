using System.CommandLine;
using Ulam.Formats.Data;
using Ulam.Formats.Data.Cells;
using Ulam.Formats.Data.Columns;
using Ulam.Formats.Files;
using Ulam.Grains.Mapping;
using Ulam.Grains.Options;
using Ulam.Language;
using Ulam.Silo.CommandLine;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Arguments;

/// <summary>The model, and the options of every command that takes one.</summary>
internal static class ModelFlags
{
    public static Argument<string> Model { get; } = new("MODEL") { Description = "The model's file." };

    private static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "An input's value: a number, a constant expression, a vector or a matrix. Repeatable.",
    };

    private static readonly Option<string[]> Data = new("--data")
    {
        HelpName = "FILE",
        Description = "Inputs from a CSV, TSV, Excel or JSON file; as NAME=FILE, the whole file is that input, a matrix. "
            + "FILE#SHEET, FILE#B2:K11 and FILE#SHEET!B2:K11 read a part. Repeatable.",
    };

    private static readonly Flag Decimal =
        new Flag("--decimal", "MARK", "point or comma: the data's decimal mark, where a file leaves it open.").Offering("point", "comma");

    private static readonly Flag Dates =
        new Flag("--dates", "ORDER", "dmy or mdy: the order of day and month, where a file leaves it open.").Offering("dmy", "mdy");

    private static readonly Flag Missing =
        new Flag("--missing", "RULE", "drop or keep: leave out the rows that have a missing value, or read it as NaN.")
            .Offering("drop", "keep");

    /// <summary>Those that give inputs their values.</summary>
    public static Option[] Inputs { get; } = [Set, Data, Decimal, Dates, Missing];

    public static Option Seed { get; } = OptionFlags.Of(CommonOptions.Seed);

    public static Option MaxSteps { get; } = OptionFlags.Of(CommonOptions.MaxSteps);

    /// <summary>Those that decide what one sample is.</summary>
    public static Option[] OfSample { get; } = [.. Inputs, Seed, OptionFlags.Of(CommonOptions.Generator), MaxSteps];

    /// <summary>A request with the default method.</summary>
    public static JobRequest ReadRequest(ParseResult line) => ReadRequestAndData(line).Request;

    /// <summary>The same, and how its inputs were read from files.</summary>
    public static (JobRequest Request, IReadOnlyList<DataInput> Data) ReadRequestAndData(ParseResult line)
    {
        var path = line.GetRequiredValue(Model);
        CheckKinds(line, path);
        var request = CommonOptions.Read(new OptionFlags(line)) with
        {
            ModelName = path,
            ModelText = ModelFile.Read(path, Messages.Write),
            Inputs = ReadInputs(line),
        };

        var (source, used) = ModelFile.Parse(path, request.ModelText, Messages.Write);
        request = request with { Files = used };
        var options = new DataOptions(Decimal.Value(line, ParseDecimalMark), Messages.Write)
        {
            Dates = Dates.Value(line, ParseDateOrder),
            Gaps = Missing.Value(line, ParseGapRule) ?? GapRule.Refuse,
        };
        if (line.GetValue(Data) is not { Length: > 0 } files)
        {
            return (request, []);
        }

        var data = new DataFiles(new InputNames(source.Inputs, request.Inputs.Keys), options).Read(files);
        var labels = data.Where(input => input.Labels is not null).ToDictionary(input => input.Name, input => input.Labels!);
        var inputs = data.Select(input => KeyValuePair.Create(input.Name, input.Value)).Concat(request.Inputs).ToDictionary();
        return (request with { Inputs = inputs, Labels = labels.Count > 0 ? labels : null }, data);
    }

    /// <summary>None for a command that takes no model.</summary>
    public static IEnumerable<string> FilesRead(ParseResult line) => line.GetResult(Model) is null
        ? []
        : (line.GetValue(Data) ?? []).Select(argument => DataArgument.Parse(argument).Path).Append(line.GetRequiredValue(Model));

    private static void CheckKinds(ParseResult line, string model)
    {
        if (FileKinds.IsData(model))
        {
            var command = line.CommandResult.Command.Name;
            throw new CommandException($"{model} is data, but the model comes first: ulam {command} MODEL.ulam --data {model}");
        }

        if (FilesRead(line).SkipLast(1).FirstOrDefault(FileKinds.IsModel) is { } other)
        {
            throw new CommandException($"{other} is a model, but --data takes CSV, TSV, xlsx or JSON");
        }

        var name = Path.GetFileNameWithoutExtension(model);
        if (!Path.Exists(model) && !File.Exists($"{model}.ulam") && Examples.All.Find(name) is not null)
        {
            throw new CommandException($"there is no file '{model}'. To get the example of that name: ulam examples {name} > {name}.ulam");
        }
    }

    private static DecimalMark ParseDecimalMark(string text) => text switch
    {
        "point" or "." => DecimalMark.Point,
        "comma" or "," => DecimalMark.Comma,
        _ => throw new FormatException("point or comma"),
    };

    private static DateOrder ParseDateOrder(string text) => text.ToLowerInvariant() switch
    {
        "dmy" => DateOrder.DayFirst,
        "mdy" => DateOrder.MonthFirst,
        _ => throw new FormatException("dmy or mdy; a date that starts with its year needs neither"),
    };

    private static GapRule ParseGapRule(string text) => text switch
    {
        "drop" => GapRule.Drop,
        "keep" => GapRule.Keep,
        _ => throw new FormatException("drop or keep"),
    };

    private static Dictionary<string, InputValue> ReadInputs(ParseResult line)
    {
        Dictionary<string, InputValue> inputs = [];
        foreach (var setting in line.GetValue(Set) ?? [])
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } text])
            {
                throw new CommandException($"--set is '{setting}', but must be NAME=VALUE, as in --set rate=0.05");
            }

            if (!inputs.TryAdd(name, ModelSource.ParseValue(name, text).ToInputValue()))
            {
                throw new CommandException($"--set gives '{name}' twice");
            }
        }

        return inputs;
    }
}
