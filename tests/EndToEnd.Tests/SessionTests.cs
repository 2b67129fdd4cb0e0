using System.Text.Json;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;

namespace PhaseBci.EndToEnd.Tests;

public class SessionTests
{
    [Fact]
    public void With_one_stream_in_sight_calibrate_and_spell_need_only_the_paradigm()
    {
        using var lab = new Lab();
        lab.Start("simulate", "--strength", "2", "--bursts", "9", "--drift", "0.001");
        JsonElement calibration = lab.Json("calibrate", "--paradigm", "phase6", "--blocks", "2", "--headless", "--wait", "60");
        Assert.Equal(12, calibration.GetProperty("trials").GetInt32());

        JsonElement stream = Assert.Single(lab.Json("streams", "--wait", "3").GetProperty("streams").EnumerateArray());
        Assert.Equal("EEG", stream.GetProperty("type").GetString());
        Assert.Equal((9, 250), (stream.GetProperty("channels").GetInt32(), stream.GetProperty("sample_rate_hz").GetDouble()));

        File.WriteAllText(lab.Folders.Subject("simulated").NewFile("typed", ".txt"), "earlier");
        JsonElement spelled = lab.Json(
            "spell", "--paradigm", "phase6", "--headless", "--copy", "hi", "--trials", "30", "--csv", lab.PathOf("copy.csv"));
        Assert.Equal("hi", spelled.GetProperty("text").GetString());
        CopyFigures recorded = RecordingFile.Open(spelled.GetProperty("recording").GetString()!).CopyFigures()!;
        Assert.Equal(recorded.Accuracy, spelled.GetProperty("accuracy").GetDouble());
        Assert.Equal(recorded.CharsPerMin, spelled.GetProperty("chars_per_min").GetDouble());
        Assert.Equal(recorded.ItrBitsPerMin, spelled.GetProperty("itr_bits_per_min").GetDouble());
        Assert.EndsWith(",text,cue,model", File.ReadLines(lab.PathOf("copy.csv")).First(), StringComparison.Ordinal);
        Assert.Equal(
            12 + spelled.GetProperty("selections").EnumerateArray().Count(one => one.GetProperty("label").GetString() != null),
            lab.Json("inspect", spelled.GetProperty("model").GetString()!).GetProperty("trials").GetInt32(),
            tolerance: 2.0);
        Assert.Equal(12, lab.Json("inspect", calibration.GetProperty("model").GetString()!).GetProperty("trials").GetInt32());
        Assert.Equal(Lab.Selections(spelled), Lab.Selections(lab.Json("decode", spelled.GetProperty("recording").GetString()!)));

        // Neither a copy nor a refused run may join the texts that are learnt from, and that --continue starts from.
        Assert.Equal(2, lab.Start("spell", "--headless", "--shadow", lab.PathOf("none.pbm")).Finish().Status);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(lab.Folders.Subject("simulated").Files(".txt"))));
    }

    [Fact]
    public void A_calibration_that_was_interrupted_goes_on_with_its_own_plan_and_only_for_its_own_subject()
    {
        using var lab = new Lab();
        lab.Start("simulate", "--strength", "2");
        string first = lab.PathOf("first.xdf");
        ChildProcess run = lab.Start(
            "calibrate", "--paradigm", "frequency5", "--blocks", "2", "--headless", "--wait", "60", "--recording", first);
        Lab.AwaitRecorded(first, recording => recording.Events.Count > 1, "the second trial");
        Lab.Interrupt(run);
        ProcessResult stopped = run.Finish();
        Assert.Equal(1, stopped.Status);
        Assert.Contains($"To go on: phasebci calibrate --resume \"{first}\"", stopped.Output, StringComparison.Ordinal);

        ProcessResult stranger = lab.Start("calibrate", "--resume", first, "--headless", "--subject", "s02").Finish();
        Assert.Contains("Resume only the same subject's", stranger.Error, StringComparison.Ordinal);
        string model = lab.Json("calibrate", "--resume", first, "--headless").GetProperty("model").GetString()!;
        Assert.Equal(10, lab.Json("inspect", model).GetProperty("trials").GetInt32());
    }

    [Fact]
    public void A_photodiode_s_lag_is_measured_and_stored()
    {
        using var lab = new Lab();
        lab.Start("simulate", "--photodiode", "--display-lag", "0.031", "--rate", "1000");
        JsonElement report =
            lab.Json("check-display", "--headless", "--photodiode", "photodiode", "--save", "--seconds", "5", "--wait", "60");
        Assert.Equal(0.031, report.GetProperty("lag_s").GetDouble(), 0.0015);
        Assert.Equal(report.GetProperty("lag_s").GetDouble(), lab.Folders.Settings.Load().Screen.LagSeconds);
    }

    [Fact]
    public void Listening_with_no_model_learns_and_its_recording_replays_to_the_same_selections()
    {
        using var lab = new Lab();
        lab.Start("play", Repository.PathOf("tests/Fixtures/run-2.xdf"), "--wait");
        JsonElement listened =
            lab.Json("listen", "--adapt", "--paradigm", "frequency5", "--stop", "--trials", "4", "--wait", "120");

        var live = Lab.Selections(listened);
        Assert.Equal(["3", "2", "4", "2"], live.Select(selection => selection.Label));
        Assert.Equal(live, Lab.Selections(lab.Json("decode", listened.GetProperty("recording").GetString()!)));
    }

    [Fact]
    public void Listening_with_a_model_of_another_paradigm_than_the_streams_carry_is_refused()
    {
        using var lab = new Lab();
        (string five, string model) = (Repository.PathOf("tests/Fixtures/run-1.xdf"), lab.PathOf("twelve.pbm"));
        var request = new TrainingRequest { Decoder = "cca" };
        ModelFile.Write(Trainer.Uncalibrated(BuiltInParadigms.Get("keypad12"), RecordingFile.Open(five).Signal, request), model);
        lab.Start("play", five, "--wait");

        ProcessResult run = lab.Start("listen", "--model", model, "--wait", "120").Finish();
        Assert.Equal(2, run.Status);
        Assert.Contains("whose targets do not flicker as those of", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("calibrate")]
    [InlineData("spell")]
    public void With_the_amplifier_off_a_run_says_so_and_leaves_nothing(string command)
    {
        using var lab = new Lab();
        ProcessResult run = lab.Start(command, "--headless", "--wait", "0.5").Finish();
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains("EEG stream", run.Error, StringComparison.Ordinal);
        Assert.Empty(lab.Folders.SubjectCodes());
    }

    [Fact]
    public void With_no_command_and_no_display_it_prints_the_help()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can the display be taken away.");
        using var lab = new Lab();
        ProcessResult run = lab.Start().Finish();
        Assert.Equal(0, run.Status);
        Assert.Contains("calibrate", run.Output, StringComparison.Ordinal);
        Assert.Contains("console needs a display", run.Error, StringComparison.Ordinal);
    }
}
