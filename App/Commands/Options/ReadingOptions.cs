using System.CommandLine;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Cli;
using PhaseBci.App.Inputs;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Commands.Options;

/// <summary>The options that tell what a file cannot say about itself.</summary>
internal static class ReadingOptions
{
    private static readonly Option<string> TimeColumn = Typed.Text("--time-column", "COLUMN", "Tables: the column of times.");
    private static readonly Option<string> MarkerColumn =
        Typed.Text("--marker-column", "COLUMN", "Tables: the column of markers.");
    private static readonly Option<string> Preset =
        Typed.Text("--preset", "NAME", "MATLAB: the layout of a public set, 12-class or benchmark.");
    private static readonly Option<string> Variable = Typed.Text("--variable", "NAME", "MATLAB: the array of samples.");
    private static readonly Option<string> Axes =
        Typed.Text("--axes", "LIST", "MATLAB: its axes, such as samples,channels,trials.");
    private static readonly Option<string> Labels = Typed.Text("--labels", "NAME", "MATLAB: the vector of each trial's target.");
    private static readonly Option<double?> Onset =
        Typed.Number("--onset", "SECONDS", 0, 3600, "MATLAB: when the flicker starts in a trial.");
    private static readonly Option<string[]> Event =
        Typed.Texts("--event", "OLD=NEW", "Rename events; A>B=NEW renames the first B after each A.");

    public static Option[] All { get; } =
    [
        SharedOptions.Paradigm, SharedOptions.Stream, SharedOptions.Rate, SharedOptions.Rename, SharedOptions.Without,
        Event, TimeColumn, MarkerColumn, Preset, Variable, Axes, Labels, Onset,
    ];

    /// <param name="call">Gives the options.</param>
    /// <param name="path">The file.</param>
    /// <param name="marksLike">What was shown, if neither <c>--paradigm</c> nor the file says.</param>
    /// <param name="asCopy">Keeps every sample as it is stored, also those of switched-off channels.</param>
    public static Recording Open(this Call call, string path, Paradigm? marksLike = null, bool asCopy = false)
    {
        Paradigm? given = call.GivenParadigm();
        var options = new ReadOptions
        {
            Stream = call.Get(SharedOptions.Stream),
            RateHz = call.Get(SharedOptions.Rate),
            TimeColumn = call.Get(TimeColumn),
            MarkerColumn = call.Get(MarkerColumn),
            Preset = call.Get(Preset),
            Variable = call.Get(Variable),
            Axes = call.Get(Axes),
            Labels = call.Get(Labels),
            OnsetSeconds = call.Get(Onset),
            EventRules = call.Get(Event) ?? [],
            Paradigm = given ?? marksLike,
        };
        Recording recording = call.GivenEdits().Apply(Recordings.Open(path, options, silence: !asCopy), silence: !asCopy);
        call.Terminal.Warn(recording.Warnings);
        if (given is not null && recording.Paradigm is { } own && !own.FlickersLike(given))
        {
            call.Terminal.Warn(
                $"{path} was recorded with '{own.Name}', whose targets do not flicker as those of '{given.Name}' do. "
                + "Leave out --paradigm, unless the file is wrong.");
        }

        return recording with { Paradigm = given ?? recording.Paradigm ?? marksLike };
    }

    /// <summary>One person's trials; <paramref name="like"/> makes them fit for testing what was trained on those.</summary>
    public static TrialSet Cut(this Call call, IEnumerable<string> paths, TrialSet? like = null)
    {
        Recording[] recordings = [.. Recordings.EachOnce(paths).Select(path => call.Open(path, like?.Paradigm))];
        return recordings.All(one => one.IsUnlabelledRun() && one.GazesOf(one.Paradigm!).Contains(Gaze.Unknown))
            ? throw new InputException(
                $"{recordings[0].Signal.Source} is of a run in which no trial has a known target, as in spelling. "
                + "Give a calibration's recording.")
            : RecordedTrials.Cut(recordings, like?.Channels, call.Stop);
    }
}
