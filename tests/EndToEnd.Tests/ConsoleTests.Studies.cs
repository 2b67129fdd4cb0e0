using System.Diagnostics;
using Avalonia.Headless.XUnit;
using Avalonia.Input;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Operator.Studies;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.EndToEnd.Tests;

public sealed partial class ConsoleTests
{
    [AvaloniaFact]
    public async Task A_study_is_run_killed_resumed_and_analysed()
    {
        File.WriteAllText(_lab.PathOf("study.toml"), """
            name = "Short"
            condition = [{ name = "a", paradigm = "frequency5", stimulus_s = 1.5, cue_s = 0.5 }]
            step = [
                { kind = "instructions", when = "start", text = "Welcome" },
                { kind = "calibrate", blocks = 1 },
                { kind = "break", seconds = 3000 },
                { kind = "scale", name = "effort", text = "How hard?", to = 3 },
                { kind = "note", when = "end", name = "remarks", text = "Anything?" },
            ]
            """);
        await Press("Use the _simulated subject");
        await Until(() => Session.Stream is not null, "the stream");
        Session.Remember(settings => settings with { Showing = Showing.Nowhere });

        Go(PhysicalKey.Digit7);
        StudyViewModel study = _console.Study;
        study.Enrolment.File = _lab.PathOf("study.toml");
        await Press("_Start");
        await Press("_Go on");
        await Until(() => Session.Run.Status.Progress > 0.3, "two trials");
        await Until(() => _console.Connect.Electrodes.Any(electrode => electrode.IsGood), "the electrodes' verdicts");
        Process.GetProcessById(Session.Run.Child!.ProcessId).Kill();
        await Until(() => Session.Notice.Contains("Start goes on", StringComparison.Ordinal), "word of the kill");
        Assert.Equal(["done", "interrupted", "", "", ""], study.Steps.Select(step => step.State));

        using (var later =
            new ConsoleViewModel(new ConsoleSession(_lab.Folders, _lab.Launcher, "the log") { IsSimulated = true }))
        {
            later.Study.Show();
            Assert.Equal(("s01", "Step 2 of 5. a: Calibration"), (later.Study.Enrolment.Code, later.Study.Heading));
        }

        await Press("_Start");
        await Until(() => study.Picked?.Number == 3, "the break");
        await Press("S_kip");
        await Until(() => Session.Notice.Contains("only with a reason", StringComparison.Ordinal), "the refusal");
        study.Reason = "not tired";
        await Press("S_kip");
        await Until(() => study.Answers.Count == 3, "the question");
        study.AnswerCommand.Execute("2");
        study.AnswerCommand.Execute("3");
        await Until(() => study.TakesNote, "the note");
        study.Note = "<b>fine</b>";
        await Press("Sa_ve the note");
        await Until(() => !study.IsRunning, "the end");
        Assert.Equal(["skipped: not tired", "done: 2", "done: <b>fine</b>"], study.Steps.Skip(2).Select(step => step.State));

        await Press("_Open the results");
        await Until(() => _opened.Count > 0, "the report");
        Assert.Matches("(?s)Short \\(simulated\\).*&lt;b&gt;fine.*Interrupted.*not tired", File.ReadAllText(_opened[0]));
        await Press("Take the next p_articipant");
        await Until(() => study.Enrolment.Code == "s02", "the next code");
    }

    [AvaloniaFact]
    public async Task A_model_is_flagged_named_put_away_and_brought_back()
    {
        Paradigm paradigm = BuiltInParadigms.Get("keypad12");
        TrialSet noise = TrialSet.Cut([SimulatedRecording.Make(paradigm, 3, new SubjectOptions { Strength = 0 })], paradigm);
        Model model = Trainer.Train(noise, new() { Decoder = "etrca", WindowSeconds = 0.5 }) with { Subject = "other" };
        ModelFile.Write(model, Session.Subject.NewFile("model", ModelFile.Extension));

        Go(PhysicalKey.Digit6);
        await Until(() => Session.Files.Models.Count == 1, "the list");
        Assert.Matches("near chance.*subject 'other'.*cannot decode", Session.Files.Models[0].Cautions);
        Assert.Matches("accuracy .* in 36 trials", Session.Files.Models[0].Title);
        Assert.Null(Session.Files.ChosenModel);

        Session.Files.ChosenModel = Session.Files.Models[0];
        _console.Models.NewName = "../Monday";
        await Press("Na_me it");
        await Until(() => Session.NoticeIsProblem, "the refusal");
        _console.Models.NewName = "Monday, dry cap";
        await Press("Na_me it");
        await Until(
            () => Session.Files.ChosenModel?.Title.StartsWith("Monday, dry cap", StringComparison.Ordinal) == true, "its name");

        await Press("Put it _away");
        await Until(() => Session.Files.Models.Count == 0, "its going");
        _console.Models.Shelved = Assert.Single(Session.Files.PutAway);
        await _console.Models.BringBackCommand.ExecuteAsync(null);
        Assert.Equal(model.Id, StoredModel.Read(Assert.Single(Session.Files.Models).Path).Model.Id);
    }
}
