using System.CommandLine;
using Ulam.Client.Commands;
using Ulam.Client.Data;
using Ulam.Client.Files;
using Ulam.Grains.Mapping;
using Ulam.Language;
using Ulam.Silo.CommandLine;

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
        Description = "Inputs from a CSV, TSV, xlsx or JSON file; as NAME=FILE, the whole file is that input, a matrix. Repeatable.",
    };

    private static readonly Flag Decimal =
        new Flag("--decimal", "MARK", "point or comma: the data's decimal mark, where a file leaves it open.").Offering("point", "comma");

    /// <summary>Those that give inputs their values.</summary>
    public static Option[] Inputs { get; } = [Set, Data, Decimal];

    public static Flag Seed { get; } = new("--seed", "N", "Picks the random numbers (default 1).");

    public static Flag Generator { get; } = new Flag("--generator", "NAME", "philox (default), mrg32k3a or mcg128.")
        .Offering([.. Enum.GetValues<RandomGenerator>().Select(GeneratorNames.Name)]);

    public static Flag MaxSteps { get; } = new("--max-steps", "N", "The loop steps that one sample may take (default 1e8).");

    /// <summary>A request with the default method.</summary>
    public static JobRequest ReadRequest(ParseResult line)
    {
        var path = line.GetRequiredValue(Model);
        CheckKinds(line, path);
        var defaults = new JobRequest { ModelText = "" };
        var request = new JobRequest
        {
            Seed = Seed.Value(line, Counts.ParseSeed) ?? defaults.Seed,
            Generator = Generator.Value(line, GeneratorNames.Parse) ?? defaults.Generator,
            MaxSteps = MaxSteps.Count(line, 1, RequestRules.MaxSteps) ?? defaults.MaxSteps,
            ModelName = path,
            ModelText = ModelFile.Read(path),
            Inputs = ReadInputs(line),
        };
        var (source, used) = ModelFile.Parse(path, request.ModelText);
        request = request with { Files = used };
        var options = new DataOptions(Decimal.Value(line, ParseDecimalMark), Messages.Write);
        if (line.GetValue(Data) is not { Length: > 0 } files)
        {
            return request;
        }

        var names = new InputNames(source.Inputs, request.Inputs.Keys);
        return request with { Inputs = new DataFiles(names, options).Read(files).Concat(request.Inputs).ToDictionary() };
    }

    /// <summary>None for a command that takes no model.</summary>
    public static IEnumerable<string> FilesRead(ParseResult line) => line.GetResult(Model) is null
        ? []
        : (line.GetValue(Data) ?? []).Select(argument => DataFiles.Split(argument).Path).Append(line.GetRequiredValue(Model));

    private static void CheckKinds(ParseResult line, string model)
    {
        var command = $"ulam {line.CommandResult.Command.Name}";
        var mistake = FileKinds.IsData(model) ? $"{model} is data, but the model comes first: {command} MODEL.ulam --data {model}"
            : FilesRead(line).SkipLast(1).FirstOrDefault(FileKinds.IsModel) is { } other
                ? $"{other} is a model, but --data takes CSV, TSV, xlsx or JSON"
            : !Path.Exists(model) && !File.Exists($"{model}.ulam") && Path.GetFileNameWithoutExtension(model) is var name
                && ExamplesCommand.Examples.Find(name) is not null
                ? $"there is no file '{model}'. To get the example of that name: ulam examples {name} > {name}.ulam"
            : null;
        if (mistake is not null)
        {
            throw new CommandException(mistake);
        }
    }

    private static DecimalMark ParseDecimalMark(string text) => text switch
    {
        "point" or "." => DecimalMark.Point,
        "comma" or "," => DecimalMark.Comma,
        _ => throw new FormatException("point or comma"),
    };

    private static Dictionary<string, InputValue> ReadInputs(ParseResult line) => Set.Pairs(line, "NAME=VALUE, as in --set rate=0.05")
        .ToDictionary(setting => setting.Key, setting => ModelSource.ParseValue(setting.Key, setting.Value).ToInputValue());
}
