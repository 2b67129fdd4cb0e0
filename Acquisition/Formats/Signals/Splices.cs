using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Signals;

/// <summary>A place where an editor has joined two stretches, and how much it cut out between them, if that is known.</summary>
internal readonly record struct Splice(double Seconds, double? MissingSeconds);

/// <summary>Opens a gap at each splice, since no filter or phase carries across one.</summary>
internal static class Splices
{
    public static Recording Open(Recording recording, IEnumerable<Splice> splices)
    {
        // A splice is marked on the first sample after it, or halfway to it.
        double slack = 0.25 / recording.Signal.SampleRateHz;
        List<double> places = [];
        List<double> shifts = [0];
        foreach (Splice splice in splices.Where(splice => splice.Seconds > slack).OrderBy(splice => splice.Seconds))
        {
            places.Add(splice.Seconds - slack);
            shifts.Add(shifts[^1] + (splice.MissingSeconds is > 0 and < 1e6 and var missing ? missing : Timeline.PauseSeconds));
        }

        double Shifted(double seconds) =>
            seconds + shifts[places.BinarySearch(seconds) is var found && found < 0 ? ~found : found + 1];
        return places is [] ? recording : recording with
        {
            OpenSamples = () => new Shifter(recording.OpenSamples(), Shifted),
            Events = [.. recording.Events.Select(marker => marker with { Seconds = Shifted(marker.Seconds) })],
            Warnings = [.. recording.Warnings, $"The signal was spliced in {places.Count} place(s). Each is kept as a gap."],
        };
    }

    private sealed class Shifter(ISampleReader source, Func<double, double> shifted) : ISampleReader
    {
        public bool Read(SampleBlock block)
        {
            bool any = source.Read(block);
            foreach (ref double seconds in block.Seconds)
            {
                seconds = shifted(seconds);
            }

            return any;
        }

        public void Dispose() => source.Dispose();
    }
}
