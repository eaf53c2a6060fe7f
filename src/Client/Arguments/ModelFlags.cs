using System.CommandLine;
using Ulam.Client.Files;
using Ulam.Grains.Mapping;
using Ulam.Language;
using Ulam.Silo.CommandLine;

namespace Ulam.Client.Arguments;

/// <summary>The model, and the options of every command that takes one.</summary>
internal static class ModelFlags
{
    public static Argument<string> Model { get; } = new("MODEL") { Description = "The model's file." };

    public static Option<string[]> Set { get; } = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "An input's value: a number, a constant expression, a vector or a matrix. Repeatable.",
    };

    public static Flag Seed { get; } = new("--seed", "N", "Picks the random numbers (default 1).");

    public static Flag Generator { get; } = new("--generator", "NAME", "philox (default), mrg32k3a or mcg128.");

    public static Flag MaxSteps { get; } = new("--max-steps", "N", "The loop steps that one sample may take (default 1e8).");

    /// <summary>A request with the default method.</summary>
    public static JobRequest ReadRequest(ParseResult line)
    {
        var path = line.GetRequiredValue(Model);
        var defaults = new JobRequest { ModelText = "" };
        return new JobRequest
        {
            Seed = Seed.Value(line, Counts.ParseSeed) ?? defaults.Seed,
            Generator = Generator.Value(line, GeneratorNames.Parse) ?? defaults.Generator,
            MaxSteps = MaxSteps.Count(line, 1, RequestRules.MaxSteps) ?? defaults.MaxSteps,
            ModelName = path,
            ModelText = ModelFile.Read(path),
            Inputs = ReadInputs(line.GetValue(Set) ?? []),
        };
    }

    private static Dictionary<string, InputValue> ReadInputs(string[] settings)
    {
        var inputs = new Dictionary<string, InputValue>();
        foreach (var setting in settings)
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } value])
            {
                throw new CommandException($"--set is '{setting}', but must be NAME=VALUE, as in --set rate=0.05");
            }

            if (!inputs.TryAdd(name, ModelSource.ParseValue(name, value).ToInputValue()))
            {
                throw new CommandException($"--set gives '{name}' twice");
            }
        }

        return inputs;
    }
}
