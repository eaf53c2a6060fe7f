using System.CommandLine;
using Ulam.Client.Arguments;
using Ulam.Grains.Kinds;
using Ulam.Grains.Mapping;
using Ulam.Numerics;
using Ulam.Silo.Terminal;

namespace Ulam.Client.Models;

internal static class CheckCommand
{
    public static Command Define() =>
        new Command("check", "Compile a model, and list its inputs and outputs.") { ModelFlags.Model }
            .With(ModelFlags.Inputs)
            .With(ModelFlags.MaxSteps, CommonFlags.Json)
            .Does(async (line, interruption) =>
            {
                var token = interruption.Token;
                var outline = await Task.Run(() =>
                {
                    var (request, data) = ModelFlags.ReadRequestAndData(line);
                    return Check(request, token) with { Data = data.ToDictionary(input => input.Name) };
                }).WaitAsync(token);
                ModelPrinter.Print(outline, line.GetValue(CommonFlags.Json));
                return ExitCode.Done;
            });

    private static ModelOutline Check(JobRequest request, CancellationToken cancellation)
    {
        var job = request.ToDefinition();
        var source = job.ParseModel(needsOutputs: false);
        var missing = source.Inputs.Where(input => !input.HasDefault && !job.Inputs.ContainsKey(input.Name))
            .Select(input => input.Name).ToArray();

        // Binding is what reports an unknown name.
        if (missing.Length > 0 && job.Inputs.Keys.All(name => source.Inputs.Any(input => input.Name == name)))
        {
            return new ModelOutline(
                job.ModelName,
                [.. source.Inputs.Select(input => (input.Name, job.Inputs.GetValueOrDefault(input.Name)))],
                [.. source.OutputNames.Select(name => (name, (Shape?)null))],
                missing);
        }

        var model = source.Weighs
            ? source.BindWithPriors(job.Inputs, job.MaxSteps, cancellation)
            : source.Bind(job.Inputs, job.MaxSteps, cancellation);
        return new ModelOutline(
            job.ModelName,
            [.. model.Inputs.Select(input => (input.Name, (Tensor?)input.Value))],
            [.. model.Outputs.Select(output => (output.Name, (Shape?)output.Shape))],
            missing)
        {
            MissingObservations = model.MissingObservations,
        };
    }
}
