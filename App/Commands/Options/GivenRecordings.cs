using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Cli;
using PhaseBci.App.Inputs;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Commands.Options;

/// <summary>Opens the files and BIDS folders that a command names, by its <see cref="ReadingOptions"/>.</summary>
internal static class GivenRecordings
{
    /// <param name="call">Gives the options.</param>
    /// <param name="path">A file, or a folder in which the options single out one run.</param>
    /// <param name="marksLike">What was shown, if neither <c>--paradigm</c> nor the file says.</param>
    /// <param name="asCopy">Keeps every sample as it is stored, also those of switched-off channels.</param>
    /// <param name="preset">The layout of an array, unless the options give one.</param>
    public static Recording Open(
        this Call call, string path, Paradigm? marksLike = null, bool asCopy = false, string? preset = null)
    {
        ReadOptions options = call.GivenReading(call.GivenParadigm() ?? marksLike);
        options = options with { Preset = options.Preset ?? preset };
        return call.Corrected(Recordings.Open(path, options, silence: !asCopy), marksLike, asCopy);
    }

    /// <summary>Each file, and each run of a folder.</summary>
    public static Recording[] OpenAll(this Call call, IEnumerable<string> paths, Paradigm? marksLike = null, bool asCopy = false)
    {
        ReadOptions options = call.GivenReading(call.GivenParadigm() ?? marksLike);
        return
        [
            .. paths.SelectMany(path => Directory.Exists(path)
                ? RecordingFile.OpenAll(path, options).Select(run => call.Corrected(run, marksLike, asCopy))
                : [call.Open(path, marksLike, asCopy)]),
        ];
    }

    /// <summary>The same, where no trial may count twice.</summary>
    public static Recording[] OpenEachOnce(this Call call, IEnumerable<string> paths, Paradigm? marksLike = null)
    {
        string[] full = Recordings.EachOnce(paths);
        call.EachFileOnce(full);
        return call.OpenAll(full, marksLike);
    }

    /// <summary>The files that the paths stand for, none of which may be there twice.</summary>
    public static string[] EachFileOnce(this Call call, IEnumerable<string> paths) =>
        Recordings.EachOnce(paths.SelectMany(path => RecordingFile.Files(path, call.GivenReading(null))));

    /// <summary>Each file as a person, and each subject of a folder.</summary>
    public static string[] People(this Call call, IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => RecordingFile.People(path, call.GivenReading(null)))];

    /// <summary>One person's trials; <paramref name="like"/> makes them fit for testing what was trained on those.</summary>
    public static TrialSet Cut(this Call call, IEnumerable<string> paths, TrialSet? like = null)
    {
        Recording[] recordings = call.OpenEachOnce(paths, like?.Paradigm);
        return recordings.All(one => one.IsUnlabelledRun() && one.GazesOf(one.Paradigm!).Contains(Gaze.Unknown))
            ? throw new InputException(
                $"{recordings[0].Signal.Source} is of a run in which no trial has a known target, as in spelling. "
                + "Give a calibration's recording.")
            : RecordedTrials.Cut(recordings, like?.Channels, call.Stop);
    }

    private static Recording Corrected(this Call call, Recording stored, Paradigm? marksLike, bool asCopy)
    {
        Paradigm? given = call.GivenParadigm();
        Recording recording = call.GivenEdits().Apply(stored, silence: !asCopy);
        call.Terminal.Warn(recording.Warnings);
        if (given is not null && recording.Paradigm is { } own && !own.FlickersLike(given))
        {
            call.Terminal.Warn(
                $"{recording.Signal.Source} was recorded with '{own.Name}', whose targets do not flicker as those of "
                + $"'{given.Name}' do. Leave out --paradigm, unless the file is wrong.");
        }

        return recording with { Paradigm = given ?? recording.Paradigm ?? marksLike };
    }
}
