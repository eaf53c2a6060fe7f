using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Engine.Inference.Tracing;
using Ulam.Language.Evaluation;
using Ulam.Numerics.Distributions;
using Ulam.Numerics.Elementary;
using Ulam.Numerics.Generators;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>How a draw of all parameters from their priors came out.</summary>
internal enum PriorOutcome
{
    Possible,
    Impossible,

    /// <summary>A value was rounded to a bound of its support, and has no coordinate.</summary>
    OnABound,
}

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

    /// <summary>
    /// Draws all parameters, and moves there if that is possible. No draw can reach a point that rounds to a bound, so a chain that
    /// stands on one stays, or such points would get too little weight.
    /// </summary>
    public static PriorOutcome Renew(Machine machine, UniformStream stream)
    {
        machine.LogDensity();
        var (before, mayLeave) = (machine.Position.ToArray(), !machine.Program.Graph.Parameters.Any(each => IsOnABound(machine, each)));
        var outcome = DrawAll(machine, stream);
        if (outcome != PriorOutcome.Possible || !mayLeave)
        {
            before.CopyTo(machine.Position);
        }

        return outcome;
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

    private static PriorOutcome DrawAll(Machine machine, UniformStream stream)
    {
        var (program, done) = (machine.Program, 0);
        foreach (var parameter in program.Graph.Parameters)
        {
            var reached = program.NodesBefore(parameter);
            if (machine.Run(program.InstructionsOf(done..reached)) is double.NegativeInfinity
                || Draw(machine, parameter, stream) is not { } values)
            {
                return PriorOutcome.Impossible;
            }

            done = reached;
            Place(machine, parameter, values);
            foreach (ref var coordinate in machine.Position.Slice(parameter.Input.Address, parameter.Input.Size))
            {
                // The coordinates of a direction have a length of their own.
                coordinate = parameter.Constraint == VectorConstraint.Sphere ? Maths.InverseNormal(stream.Next()) : coordinate;
                if (!double.IsFinite(coordinate))
                {
                    return PriorOutcome.OnABound;
                }
            }
        }

        return double.IsFinite(machine.LogDensity()) ? PriorOutcome.Possible : PriorOutcome.Impossible;
    }

    private static bool IsOnABound(Machine machine, ModelParameter parameter) =>
        parameter is { IsDiscrete: false, Constraint: VectorConstraint.None or VectorConstraint.Simplex }
        && Enumerable.Range(0, parameter.Size).Any(element => machine.Read(parameter.Value, element) is var value
            && (value <= machine.Read(parameter.Lower, element)
                || (value >= machine.Read(parameter.Upper, element) && parameter.Constraint == VectorConstraint.None)));
}
