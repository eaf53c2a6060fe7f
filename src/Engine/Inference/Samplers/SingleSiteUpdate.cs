using System.Runtime.CompilerServices;
using Ulam.Engine.Inference.Evaluation;
using Ulam.Engine.Inference.Graphs;
using Ulam.Numerics.Simd;

namespace Ulam.Engine.Inference.Samplers;

/// <summary>
/// Updates coordinates one at a time, each from the terms that it touches. One that the likelihood does not read at the moment is
/// drawn from its prior, so that a count which later takes it in makes a birth, and one which lets go of it a death.
/// </summary>
internal abstract class SingleSiteUpdate(Machine machine, int[] coordinates) : Update(machine)
{
    private readonly SiteTuning[] tunings = [.. coordinates.Select(_ => new SiteTuning { Spread = 1 })];
    private readonly List<(int Address, double Before)> redrawn = [];
    private Reachability? reachability;

    /// <summary>Counts the moves, other updates' too, that may have changed what is read. An answer holds until the next.</summary>
    private long turns = 1;
    private (long Turns, bool IsRead)[]? answers;

    /// <summary>The elements of a parameter are independent, so one draw of it serves a whole scan.</summary>
    private (ModelParameter? Parameter, double[]? Values) drawn;

    [MethodImpl(Jit.Hot)]
    public sealed override void Advance(Iteration iteration)
    {
        var (sites, cones) = (Machine.Program.Graph.Sites, Machine.Program.Cones);
        (drawn, turns) = (default, turns + (IsAlone ? 0 : 1));
        for (var i = 0; i < coordinates.Length; i++)
        {
            var (site, before) = (sites[coordinates[i]], Machine.Position[coordinates[i]]);
            if (cones[coordinates[i]].Path is { } path && !IsRead(i, site, path))
            {
                Redraw(site, iteration);
            }
            else
            {
                Settle();
                ref var tuning = ref tunings[i];
                tuning.Centre = iteration.IsWarmup || iteration.Number == 0 ? before : tuning.Centre;
                Advance(site, ref tuning, iteration);
            }

            turns += cones[coordinates[i]].Steers && Machine.Position[coordinates[i]] != before ? 1 : 0;
        }

        Settle();
    }

    public sealed override void Sync(StateCodec state) => state.Sync(tunings.AsSpan());

    protected abstract void Advance(Site site, ref SiteTuning tuning, Iteration iteration);

    [MethodImpl(Jit.Hot)]
    private bool IsRead(int i, Site site, ConePart[] path)
    {
        answers ??= new (long, bool)[coordinates.Length];
        ref var answer = ref answers[i];
        if (answer.Turns != turns)
        {
            reachability ??= new(Machine.Program.Layout);
            answer = (turns, reachability.Reaches(site, path, Machine));
        }

        return answer.IsRead;
    }

    private void Redraw(Site site, Iteration iteration)
    {
        if (!ReferenceEquals(drawn.Parameter, site.Parameter))
        {
            Settle();
            drawn = (site.Parameter, Priors.Draw(Machine, site.Parameter, iteration.Stream));
        }

        if (drawn.Values is { } values)
        {
            redrawn.Add((site.Address, Machine.Position[site.Address]));
            Machine.Position[site.Address] = Priors.Coordinate(Machine, site, values[site.Element]);
        }
    }

    /// <summary>Brings the memory up to date with a run of redrawn sites, or takes them back if a check refuses one.</summary>
    [MethodImpl(Jit.Hot)]
    private void Settle()
    {
        if (redrawn.Count > 0 && !Refresh())
        {
            redrawn.ForEach(site => Machine.Position[site.Address] = site.Before);
            Machine.LogDensity();
        }

        redrawn.Clear();
    }

    private bool Refresh()
    {
        var (program, work) = (Machine.Program, 0L);
        redrawn.ForEach(site => work += program.Cones[site.Address].Length);
        return work > program.Density.End.Value / 4
            ? Machine.LogDensity() > double.NegativeInfinity
            : redrawn.TrueForAll(site => Machine.Run(program.Cones[site.Address].Instructions) > double.NegativeInfinity);
    }
}

/// <summary>What warm-up learns of one coordinate.</summary>
/// <param name="Centre">A typical value.</param>
/// <param name="Spread">A typical move.</param>
/// <param name="Family">That of its conditional law.</param>
internal record struct SiteTuning(double Centre, double Spread, ConjugateFamily Family)
{
    /// <summary>The first half of warm-up follows the chain, and the second averages.</summary>
    public void Learn(double move, Iteration iteration)
    {
        if (iteration.IsWarmup)
        {
            Spread += (Math.Min(Math.Abs(move), 1e100) - Spread) / (10 + Math.Max(iteration.Number - (iteration.Warmup / 2), 0));
        }
    }
}
