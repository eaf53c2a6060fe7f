using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Tracing;
using Ulam.Language.Evaluation;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>A parameter's law as it stands, given the parameters before it in a machine.</summary>
internal static class Priors
{
    /// <summary>Null if the draw fails.</summary>
    public static double[]? Draw(Machine machine, ModelParameter parameter, UniformStream stream)
    {
        var interpreter = new Interpreter(stream, long.MaxValue, machine.Cancellation);
        foreach (var (variable, value) in parameter.Context)
        {
            var elements = interpreter.Variables.Writable(variable);
            for (var element = 0; element < elements.Length; element++)
            {
                elements[element] = machine.Read(value, element);
            }
        }

        return interpreter.Run(parameter.Draw.Body) is null ? interpreter.Variables.Find(parameter.Draw.Target)!.Elements : null;
    }

    /// <summary>The coordinate that gives an element this value, where no constraint ties it to others.</summary>
    public static double Coordinate(Machine machine, Site site, double value) => site.Parameter.IsDiscrete
        ? value
        : Constraints.Free(value, machine.Read(site.Parameter.Lower, site.Element), machine.Read(site.Parameter.Upper, site.Element));

    /// <summary>Sets the coordinates that give these values.</summary>
    public static void Place(Machine machine, ModelParameter parameter, ReadOnlySpan<double> values)
    {
        var (coordinates, width) = (parameter.Input.Size, parameter.Width);
        var position = machine.Position.Slice(parameter.Input.Address, coordinates);
        if (parameter.IsDiscrete || parameter.Constraint == VectorConstraint.None)
        {
            for (var element = 0; element < coordinates; element++)
            {
                position[element] = Coordinate(machine, new Site(parameter, element), values[element]);
            }

            return;
        }

        for (int row = 0, count = Constraints.CoordinatesOf(parameter.Constraint, width); row < parameter.Size / width; row++)
        {
            Constraints.Untie(parameter.Constraint, values.Slice(row * width, width), position.Slice(row * count, count));
        }
    }
}
