using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Lets any component of a <see cref="ComponentSet"/> die, and not only the last. A random one changes places with the last, and the
/// count then moves by one. A component that is about to be born is first drawn from its prior, if nothing reads it.
/// </summary>
internal sealed class BirthAndDeath(Machine machine, ComponentSet set) : Update(machine)
{
    /// <summary>A birth from the prior is seldom accepted, and costs little beside a scan.</summary>
    private const int Rounds = 8;

    private readonly double[] saved = new double[machine.Position.Length];
    private Reachability? reachability;
    private double present;

    public override bool EvaluatesAfresh => true;

    private int InUse => (int)Math.Clamp(Machine.Position[set.Count] + set.Offset, 0, set.Components.Length);

    public override void Advance(Iteration iteration)
    {
        present = Machine.LogDensity();
        for (var round = 0; round < Rounds; round++)
        {
            var isBirth = iteration.Uniform() < 0.5;
            Exchange(iteration);
            if (InUse < set.Components.Length && isBirth)
            {
                Redraw(set.Components[InUse], iteration);
            }

            Machine.Position.CopyTo(saved);
            Machine.Position[set.Count] += isBirth ? 1 : -1;
            Decide(iteration);
        }
    }

    public override void Sync(StateCodec state)
    {
    }

    private void Decide(Iteration iteration)
    {
        var proposed = Machine.LogDensity();
        if (iteration.AcceptsUncounted(proposed - present))
        {
            present = proposed;
        }
        else
        {
            saved.CopyTo(Machine.Position);
        }
    }

    private void Exchange(Iteration iteration)
    {
        var (last, other) = (InUse - 1, iteration.Below(InUse));
        if (other >= last)
        {
            return;
        }

        Machine.Position.CopyTo(saved);
        if (set.Shares.Length > 0)
        {
            Machine.LogDensity();
            Array.ForEach(set.Shares, number => ExchangeShares(Machine.Program.Graph.Parameters[number], last, other));
        }

        foreach (var (a, b) in set.Components[last].Zip(set.Components[other]))
        {
            (Machine.Position[a], Machine.Position[b]) = (saved[b], saved[a]);
        }

        // Whether those numbers are labels is not known, so both readings are tried.
        foreach (var label in set.Labels.Length > 0 && iteration.Uniform() < 0.8 ? set.Labels : [])
        {
            var named = saved[label] - 1;
            Machine.Position[label] = named == last || named == other ? last + other - named + 1 : saved[label];
        }

        Decide(iteration);
    }

    /// <summary>The Jacobian of a broken stick is the product of its parts, which their order does not change.</summary>
    private void ExchangeShares(ModelParameter parameter, int a, int b)
    {
        double[] shares = [.. Enumerable.Range(0, parameter.Size).Select(element => Machine.Read(parameter.Value, element))];
        (shares[a], shares[b]) = (shares[b], shares[a]);
        Priors.Place(Machine, parameter, shares);
    }

    private void Redraw(int[] component, Iteration iteration)
    {
        Machine.LogDensity();
        Machine.Position.CopyTo(saved);
        var (program, isStale) = (Machine.Program, false);
        reachability ??= new(program.Layout);
        foreach (var site in component.Select(address => program.Graph.Sites[address]))
        {
            // A later array's prior may depend on an earlier one, which then counts as read.
            if (program.Cones[site.Address].Path is { } path && !reachability.Reaches(site, path, Machine)
                && Priors.Draw(Machine, site.Parameter, iteration.Stream) is { } values)
            {
                (Machine.Position[site.Address], isStale) = (Priors.Coordinate(Machine, site, values[site.Element]), true);
            }
        }

        var redrawn = isStale ? Machine.LogDensity() : present;
        if (double.IsFinite(redrawn))
        {
            present = redrawn;
        }
        else
        {
            saved.CopyTo(Machine.Position);
        }
    }
}
