using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.App.Reports;
using PhaseBci.App.Reports.Sections;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;

namespace PhaseBci.App.Commands.Offline;

internal sealed class ReportCommand : Verb
{
    private static readonly Argument<string[]> Files = Typed.Files("Recordings of one person.");
    private static readonly Option<string> Out = Typed.Text("--out", "HTML", "The page to write.", required: true);
    private static readonly double[] UsualWindowsSeconds = [0.25, 0.5, 1, 2, 4];

    public ReportCommand()
        : base("report", "Write one HTML page about recordings, which needs no network.",
            [Out, SharedOptions.OffsetStep, .. TrainingOptions.All, .. ReadingOptions.All]) =>
        Add(Files);

    public override int Run(Call call)
    {
        string path = call.NewPath(Out)!;
        Recording[] recordings = call.OpenEachOnce(call.Require(Files));
        Paradigm paradigm = OneParadigm(recordings);

        // A run of free spelling has no trial whose target is known, and is worth a report all the same.
        TrialSet? trials =
            recordings.All(RecordedTrials.IsUnlabelledRun) ? null : RecordedTrials.Cut(recordings, null, call.Stop);
        Section[] copied = [.. CopySections(recordings, paradigm)];
        Section[] sections =
        [
            .. copied,
            .. trials is not null ? Measure(call, trials) : copied is [] ? [AccuracySections.Unmeasured] : [],
            .. RecordingSections.Of(recordings, call.Stop),
        ];

        NewFiles.WriteText(path, ReportPage.Render(paradigm.Name, Facts(call, recordings, paradigm, trials), sections));
        return call.Terminal.Answer(new ReportResult(path), _ => call.Terminal.Line($"Wrote {path}"));
    }

    // Another look or timing under another name is another condition, also where the targets flicker alike.
    private static Paradigm OneParadigm(Recording[] recordings)
    {
        Paradigm first = recordings[0].RequireParadigm();
        bool IsSame(Paradigm other) =>
            other.FlickersLike(first) && other.Name == first.Name && other.Appearance.Look == first.Appearance.Look;
        string Named(Recording one) => $"{one.Signal.Source} shows '{one.Paradigm!.Name}' with {one.Paradigm.Appearance.Look}";
        return recordings.FirstOrDefault(one => one.Paradigm is { } own && !IsSame(own)) is not { } odd ? first
            : throw new InputException(
                $"{Named(recordings[0])}, and {Named(odd)}. Make a report for each paradigm"
                + (odd.Paradigm!.FlickersLike(first) ? ", or pool them by giving one with --paradigm." : "."));
    }

    private static IEnumerable<Section> CopySections(Recording[] recordings, Paradigm paradigm)
    {
        TypingRecord[] records = [.. recordings.SelectMany(recording => recording.TypingRecords())];
        if (CopyFigures.Of(records, paradigm.Targets.Count) is not { } figures)
        {
            return [];
        }

        IEnumerable<(string, IEnumerable<Claim>)> claims =
            from trial in records.SelectMany(record => record.Selections)
            where trial is { Cue: not null, Selection.Target: not null }
            group new Claim(trial.Selection.Confidence, !trial.MissesCue) by trial.Model into own
            select (own.Key, own.AsEnumerable());
        IEnumerable<string[]> facts = CopyResult.Of(figures).Facts().Select(fact => new[] { fact.Name, fact.Value ?? "" });
        return
        [
            new Section("Copy spelling", "These are the run's own selections, and the time includes the gaps between trials.")
            {
                Rows = [["Figure", "Value"], .. facts],
            },
            .. ConfidenceSection.Of("Claimed and true accuracy in the run", "Each model goes by its id.", claims),
        ];
    }

    private static IEnumerable<Section> Measure(Call call, TrialSet trials)
    {
        TrainingRequest[] requests = Requests(call, trials.Paradigm);
        call.WarnOfIdleAccuracy(requests[0].Stop);
        var plan = new EvaluationPlan { OffsetStepSeconds = call.Get(SharedOptions.OffsetStep) };
        bool mayShorten = !call.Has(SharedOptions.Decoder);
        double share = requests.Any(LearningCurve.Suits) ? 0.85 : 1;
        return
        [
            .. call.Terminal.WithProgress<Section[]>("Evaluating", progress =>
            [
                .. AccuracySections.Of(trials, requests, plan, mayShorten, progress.Part(0, share), call.Stop),
                .. LearningSection.Of(trials, requests, progress.Part(share, 1), call.Stop),
                .. PatternSection.Of(trials, requests, call.Stop),
            ]),
            .. trials.Paradigm.IsPeriodic && new Responses(trials) is { Targets.Count: > 0 } responses
                ? [SpectrumSection.Of(responses), PhaseSection.Of(responses), ScalpSection.Of(responses)]
                : FlashResponses.Sections(trials),
        ];
    }

    private static TrainingRequest[] Requests(Call call, Paradigm paradigm)
    {
        double whole = WindowLengths.Whole(paradigm);
        IEnumerable<string> suitable =
            AutoChoice.Suitable(paradigm, new() { ExtraDecoders = Decoders.Plugged }).Select(kind => kind.Name);
        return call.Requests(
            suitable.DefaultIfEmpty(DecoderChoice.DefaultFor(paradigm)),
            UsualWindowsSeconds.Select(s => (double?)Math.Min(s, whole)).Distinct());
    }

    private static IEnumerable<(string, string)> Facts(Call call, Recording[] recordings, Paradigm paradigm, TrialSet? trials) =>
    [
        .. recordings.Any(RecordedTrials.IsSimulated)
            ? [("Simulated", "This EEG comes from the simulated subject, not from a person.")]
            : ((string, string)[])[],
        ("Recordings", string.Join(", ", recordings.Select(recording => Path.GetFileName(recording.Signal.Source)))),
        ("Targets", $"{paradigm.Frequencies()}: {string.Join(", ", paradigm.Targets.Select(target => target.Label))}"),
        ("Signal", $"{Wording.Count(recordings[0].Signal.Channels.Count, "channel")} "
            + $"at {Wording.Hertz(recordings[0].Signal.SampleRateHz)}"),
        .. trials is null ? [] : new[]
        {
            ("Decoded from", string.Join(", ", trials.Channels)),
            ("Trials", $"{trials.Trials.Count}, in {Wording.Count(trials.Blocks, "block")}"),
            ("Gaze", call.EvaluatedGaze() == GazeRule.Moving
                ? "Moving: the rule of a live run, which allows for eyes that move or rest."
                : "Still: the eyes are taken to be on a target from the onset, as in the field's benchmarks."),
        },
    ];
}
