// Runs a model on the bare executor: one thread, no grains and no storage. Usage: Ulam.Bench MODEL SAMPLES [RUNS]
// It prints a JSON line for each run. Like a job's timing, the seconds include compiling the model.
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Ulam.Engine.Jobs;
using Ulam.Engine.Simulation;
using Ulam.Numerics;

var samples = (long)double.Parse(args[1], CultureInfo.InvariantCulture);
var job = new JobDefinition(args[0], File.ReadAllText(args[0]), new Dictionary<string, Tensor>(), new SimulationOptions(samples));
for (var run = args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 1; run > 0; run--)
{
    var clock = Stopwatch.StartNew();
    var method = job.Method.Prepare(job, CancellationToken.None);
    var plan = method.Start();
    using var worker = method.CreateWorker();
    while (plan.NextUnit(long.MaxValue) is { } unit)
    {
        plan.Accept(unit, worker.Compute(unit, CancellationToken.None));
    }

    var mean = plan.End is JobEnd.Failed failed
        ? throw new InvalidOperationException(failed.Fault.ToString())
        : plan.Summarize().Outputs[0].Mean;
    var seconds = clock.Elapsed.TotalSeconds;
    Console.WriteLine(JsonSerializer.Serialize(new { seconds, nanoseconds_per_sample = Math.Round(seconds * 1e9 / samples, 2), mean }));
}
