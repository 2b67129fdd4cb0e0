using System.Globalization;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// Learns <c>response</c> without calibration, from the confident selections of a model that needs none. Those labels may be
/// wrong, so the new model is called better only if, on trials that it was not fitted on, it makes the same selections sooner.
/// Any thread may call it.
/// </summary>
/// <param name="teacher">The model whose selections are learned from.</param>
[Experimental("PHASEBCI")]
public sealed class SelfTeacher(Model teacher)
{
    private const double LeastConfidence = 0.9;
    private const int FewestTrials = 8;
    private const int MostTrials = 200;

    // An alpha rhythm can win trial after trial for a target or two, and could be learned as if it were a response.
    private const int FewestTargets = 4;
    private const double LeastAgreement = 0.9;
    private const double MostTimeShare = 0.85;

    private readonly List<(Trial Trial, double Seconds)> _lessons = [];
    private readonly Lock _gate = new();

    /// <summary>The number of trials that it holds.</summary>
    public int Trials => Snapshot().Length;

    /// <summary>Forgets the trial with this onset, because the person took its selection back.</summary>
    public void Retract(double onsetSeconds)
    {
        lock (_gate)
        {
            _lessons.RemoveAll(lesson => lesson.Trial.OnsetSeconds == onsetSeconds);
        }
    }

    /// <summary>Fits a model on what it holds now. That is slow and makes garbage, so call it while nothing flickers.</summary>
    /// <returns>The model if it is better than the teacher, and in either case a sentence that says why.</returns>
    public (Model? Better, string Reason) Propose(CancellationToken cancellation = default)
    {
        (Trial Trial, double Seconds)[] lessons = Snapshot();
        int targets = Math.Min(FewestTargets, teacher.Paradigm.Targets.Count);
        if (lessons.Length < FewestTrials || lessons.DistinctBy(lesson => lesson.Trial.Gaze).Count() < targets)
        {
            return (null, $"Learning starts after {FewestTrials} confident selections of at least {targets} targets; "
                + $"there are {lessons.Length}.");
        }

        // Each trial ended with its selection, so this is as long a window as most of them can teach.
        double usual = lessons.Select(lesson => lesson.Seconds).Order().ElementAt(lessons.Length * 3 / 4);
        double window = Math.Min(
            Math.Max(usual - teacher.Paradigm.Trial.LatencySeconds, EpochCutter.SurveySeconds),
            WindowLengths.Whole(teacher.Paradigm));
        var set = new TrialSet(teacher.Paradigm, teacher.Channels, teacher.SampleRateHz, [.. lessons.Select((lesson, index) =>
            lesson.Trial with { Block = lessons.Take(index).Count(earlier => earlier.Trial.Gaze == lesson.Trial.Gaze) })]);
        try
        {
            var request = new TrainingRequest { WindowSeconds = window, Stop = true, WantedAccuracy = teacher.WantedAccuracy };
            return Judge(
                Trainer.Train(set, request, validate: true, null, cancellation), lessons.Average(lesson => lesson.Seconds));
        }
        catch (InputException refusal)
        {
            return (null, refusal.Message);
        }
    }

    /// <summary>Keeps a copy of a trial that the teacher decided with confidence.</summary>
    internal void Observe(LiveTrial trial, Decision decision)
    {
        Selection selection = decision.Selection;
        if (selection is not { Target: int target, Confidence: >= LeastConfidence }
            || decision.Faults.HasFlag(TrialFaults.Artefact))
        {
            return;
        }

        int samples = Math.Max(teacher.SetupFor(WindowLengths.Whole(teacher.Paradigm)).WindowEnd, trial.Epoch.Length);
        Epoch epoch = trial.Cut.Padded(trial.Epoch.Length, samples);
        lock (_gate)
        {
            float usual = _lessons.Count > 0 ? _lessons[0].Trial.Epoch.Survey.Level : TrialSet.UsualLevel;
            epoch.Scale(ChannelSurvey.UnitFactor(epoch.Survey.Level, usual));
            _lessons.RemoveRange(0, Math.Max(0, _lessons.Count + 1 - MostTrials));
            _lessons.Add((new Trial(epoch, Gaze.At(target), 0, selection.OnsetSeconds), selection.SelectionSeconds));
        }
    }

    internal bool LearnsFrom(Model? model) => ReferenceEquals(model, teacher);

    private (Model?, string) Judge(Model pupil, double teacherSeconds)
    {
        if (pupil.Validation is not CrossValidation held)
        {
            return (null, "The selections are too few to test what was learned.");
        }

        // By target too, so that agreeing on one frequent key is not enough.
        double agreement = Math.Min(held.Accuracy, held.TargetAccuracy.Average() ?? 0);
        string reason = string.Create(
            CultureInfo.InvariantCulture,
            $"On {held.Trials} held-out selections, {pupil.Decoder} agreed with {teacher.Decoder} in "
            + $"{100 * agreement:0} % and took {held.SelectionSeconds:0.00} s against {teacherSeconds:0.00} s.");

        // Agreement is not accuracy, so the model claims none.
        string[] notes = [.. pupil.Notes, $"Learned without calibration. {reason}"];
        return agreement >= LeastAgreement && held.SelectionSeconds <= MostTimeShare * teacherSeconds
            ? (pupil with { Validation = null, Subject = teacher.Subject, Notes = notes }, reason)
            : (null, reason);
    }

    private (Trial Trial, double Seconds)[] Snapshot()
    {
        lock (_gate)
        {
            return [.. _lessons];
        }
    }
}
