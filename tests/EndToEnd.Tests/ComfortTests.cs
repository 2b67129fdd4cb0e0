using Avalonia.Headless.XUnit;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Operator.Calibrate;
using PhaseBci.App.Operator.SetUp;
using PhaseBci.App.Operator.State;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.EndToEnd.Tests;

/// <summary>The console's ways to suit a paradigm to a person.</summary>
public sealed class ComfortTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [AvaloniaFact]
    public void A_look_and_a_code_rate_are_edited_judged_and_saved()
    {
        using var session = new ConsoleSession(_lab.Folders, _lab.Launcher, "the log");
        var setUp = new SetUpViewModel(session) { Chosen = new ParadigmChoice("code40") };
        Assert.Contains("BT.1702: over", setUp.Guidance, StringComparison.Ordinal);

        setUp.Edits!.LitColour = "#ff0000";
        Assert.Contains("saturated red", session.Notice, StringComparison.Ordinal);
        setUp.Edits.LitColour = "#407060";
        setUp.Edits.Texture = true;
        setUp.Edits.CodeHz = 72;
        Assert.Contains("BT.1702: under", setUp.Guidance, StringComparison.Ordinal);

        setUp.SaveCommand.Execute(null);
        Paradigm saved = ParadigmFile.Load(session.Settings.Paradigm);
        Assert.Equal(("texture in #000000 and #407060, contrast 100 %", 72), (saved.Appearance.Look, saved.CodeHz));
    }

    [AvaloniaFact]
    public async Task After_a_calibration_one_button_replaces_the_weak_targets()
    {
        var paradigm = new Paradigm
        {
            Name = "Four",
            Waveform = Waveform.Sine,
            Trial = new TrialPlan { StimulusSeconds = 1.5, CueSeconds = 0.5, FeedbackSeconds = 0 },
            Targets = [new("a", "a", 9), new("b", "b", 10), new("c", "c", 11), new("slow", "slow", 0.5)],
        };
        File.WriteAllText(_lab.PathOf("four.toml"), paradigm.ToToml());
        _lab.Start("demo", "--headless", $"--paradigm={_lab.PathOf("four.toml")}", "--blocks=6", "--text=a").Finish();
        string recording = Directory.GetFiles(_lab.PathOf(""), "*.xdf", SearchOption.AllDirectories).Single();
        using var session = new ConsoleSession(_lab.Folders, _lab.Launcher, "the log");
        var calibrate = new CalibrateViewModel(session);
        calibrate.Show(
            new() { Recording = recording, Recordings = [recording], Decoder = "response", WeakTargets = ["slow"] },
            session.Summary);

        Assert.True(calibrate.HasWeakTargets);
        await calibrate.AvoidWeakTargetsCommand.ExecuteAsync(null);
        Assert.StartsWith("Wrote", session.Notice, StringComparison.Ordinal);
        Assert.InRange(ParadigmFile.Load(session.Settings.Paradigm).Targets[3].FrequencyHz, 8, 12);
    }
}
