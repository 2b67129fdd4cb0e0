using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Signals;

namespace PhaseBci.App.Tests.Cli;

// These wait in real time, and only tests of different classes run side by side.
public class OddMarkerTests
{
    [Fact]
    public void Codes_that_declare_a_rate_are_decoded_also_when_one_follows_itself()
    {
        using var lab = new OtherLab { Markers = new("Amp", "Markers", 1, 100, ChannelFormat.Int32) };
        lab.AssertDecoded(lab.Listen("--stream", "Amp"));
    }

    [Fact]
    public void A_stream_that_appears_during_the_run_is_joined()
    {
        using var lab = new OtherLab { MarkersAreLate = true };
        lab.Open(new StreamInfo("Keys", "Markers", 1, 0, ChannelFormat.String));
        lab.AssertDecoded(lab.Listen());
    }

    [Fact]
    public void A_run_whose_markers_start_no_trial_says_so_and_fails()
    {
        using var lab = new OtherLab { CodeShift = 100, Samples = 1250 };
        ProcessResult result = lab.Listen();
        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.Contains("Nothing was selected: no marker", result.Error, StringComparison.Ordinal);
    }
}

public class UnixTimeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_converts_exactly_on_one_computer(bool eegToo)
    {
        double aheadSeconds = Enumerable.Range(0, 9).Max(_ => OtherLab.UnixAheadSeconds);
        using var lab = new OtherLab { MarkersAheadSeconds = aheadSeconds, EegAheadSeconds = eegToo ? aheadSeconds : 0 };
        ProcessResult result = lab.Listen();
        var recording = RecordingFile.Open(lab.AssertDecoded(result));
        Assert.All(
            recording.Events.Select(marker => (marker.Seconds - recording.StartSeconds) * OtherLab.RateHz),
            sample => Assert.Equal(Math.Round(sample), sample, 0.05));
        Assert.DoesNotContain("jitter", result.Error, StringComparison.Ordinal);
    }
}

public class TriggerColumnTests
{
    [Theory]
    [InlineData("Marker", false)]
    [InlineData("", false)]
    [InlineData("Marker", true)]
    public void Its_codes_start_each_trial_once_and_are_recorded(string label, bool streamToo)
    {
        using var lab = new OtherLab
        {
            Amplifier = new("Amp", "EEG", [new Channel("O1"), new("O2"), new(label)], OtherLab.RateHz, ChannelFormat.Float32),
            Markers = streamToo ? new("Cues", "Markers", 1, 0, ChannelFormat.Int32) : null,
        };
        string recording = lab.AssertDecoded(lab.Listen(label == "" ? ["--rename", "3=Trigger"] : []));
        Assert.Equal(lab.Sent.Take(4), RecordingFile.Open(recording).Events.Take(4).Select(marker => marker.Text));
    }
}

public class OddEegTests
{
    [Fact]
    public void A_stream_of_type_signal_that_declares_no_rate_is_found_and_its_rate_offered()
    {
        using var lab =
            new OtherLab { Amplifier = new("Amp", "signal", [new Channel("O1"), new("O2")], 0, ChannelFormat.Float32) };
        ProcessResult refused = lab.Listen();
        Assert.Equal(2, refused.Status);
        Assert.Contains(
            "declares no rate, and delivers 250 Hz. If that is right, add --rate 250.", refused.Error, StringComparison.Ordinal);
        lab.AssertDecoded(lab.Listen("--rate", "250"));
    }
}

public class ClocksApartTests
{
    [Theory]
    [InlineData(-30, 0, "s behind the markers'")]
    [InlineData(0, 30, "s behind the markers'")]
    [InlineData(0, -30, "s ahead of the markers'")]
    public void Listening_is_refused_with_the_cause(double eegAheadSeconds, double markersAheadSeconds, string cause)
    {
        using var lab = new OtherLab { EegAheadSeconds = eegAheadSeconds, MarkersAheadSeconds = markersAheadSeconds };
        ProcessResult result = lab.Listen();
        Assert.Equal((1, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void So_is_a_run_that_shows_its_own_targets()
    {
        using var lab = new OtherLab { EegAheadSeconds = -30 };
        ProcessResult result = lab.Run("spell", "--paradigm", "frequency5", "--headless", "--wait", "120");
        Assert.Equal(1, result.Status);
        Assert.Contains("Amp are 30 s behind the screen's", result.Error, StringComparison.Ordinal);
    }
}

public class ClocksAlikeTests
{
    [Fact]
    public void Eeg_and_markers_that_are_behind_together_are_decoded()
    {
        using var lab = new OtherLab { EegAheadSeconds = -30, MarkersAheadSeconds = -30 };
        lab.AssertDecoded(lab.Listen());
    }
}
