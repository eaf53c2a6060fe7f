// The ulam command with one more kind of job, "peak", which finds the sample in which the first output is greatest.
// These two lines register it. A built-in kind has them in the lists of JobKinds and JobPresenters.
using Ulam.Formats.Presenters;
using Ulam.Grains.Kinds;
using Ulam.ToyKind;

JobKinds.Add(new PeakKind());
JobPresenters.Add(new PeakPresenter());
return await Ulam.Client.Program.Main(args);
