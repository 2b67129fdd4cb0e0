using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

/// <summary>What the offline commands say beside their figures.</summary>
public sealed class DecodeAdviceTests : IDisposable
{
    private static readonly Paradigm Five = BuiltInParadigms.Get("frequency5");

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void A_wanted_accuracy_without_stopping_is_refused_by_decode_and_warned_of_by_evaluate()
    {
        (string eeg, string model) = Trained();
        string[][] evaluations = [["evaluate", eeg, "--paradigm=frequency5"], ["evaluate", eeg, "--model", model]];
        static (int, bool) Outcome(ProcessResult run) =>
            (run.Status, run.Error.Contains("--accuracy has no effect", StringComparison.Ordinal));

        Assert.Equal((2, true), Outcome(_shell.Run("decode", eeg, "--model", model, "--accuracy=80")));
        Assert.Equal((0, false), Outcome(_shell.Run("decode", eeg, "--model", model, "--accuracy=80", "--stop")));
        Assert.All(evaluations, words => Assert.Equal((0, true), Outcome(_shell.Run([.. words, "--accuracy=80"]))));
        Assert.All(evaluations, words => Assert.Equal((0, false), Outcome(_shell.Run([.. words, "--accuracy=80", "--stop"]))));
    }

    [Fact]
    public void A_finished_model_is_evaluated_at_the_wanted_accuracy()
    {
        (string eeg, string model) = Trained();
        double SecondsAt(string percent) => _shell.Json("evaluate", eeg, "--model", model, "--stop", "--accuracy", percent)
            .GetProperty("selection_s").GetDouble();

        Assert.True(SecondsAt("60") < SecondsAt("99.9"));
    }

    [Fact]
    public void A_replay_that_selects_nothing_names_the_channels_that_the_model_lacks()
    {
        (string eeg, string model) = Trained();
        string?[] channels =
            [.. _shell.Json("inspect", model).GetProperty("channels").EnumerateArray().Select(one => one.GetString())];

        ProcessResult lacking =
            _shell.Run(["decode", eeg, "--model", model, .. channels[..5].Select(name => $"--without={name}")]);

        Assert.Equal(0, lacking.Status);
        Assert.All(channels, (name, place) =>
            Assert.Equal(place < 5, lacking.Error.Contains($" {name} (left out", StringComparison.Ordinal)));
        Assert.Equal("", _shell.Run("decode", eeg, "--model", model).Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_run_s_replay_shows_the_keys_and_the_text(bool selfPaced)
    {
        string recording = _shell.Json("demo", "--headless", "--text=hello", "--strength=3", $"--self-paced={selfPaced}")
            .GetProperty("recording").GetString()!;

        string same = _shell.Run("decode", recording, $"--self-paced={selfPaced}").Output;

        Assert.Matches(@"│ Key +│ Text +│", same);
        Assert.Matches(@"│ hello +│\s+╰", same);
    }

    [Fact]
    public void A_replay_that_selects_otherwise_keeps_the_run_s_text_apart()
    {
        string recording =
            _shell.Json("demo", "--headless", "--text=hello", "--strength=3").GetProperty("recording").GetString()!;

        ProcessResult other = _shell.Run("decode", recording, "--window=0.1");

        Assert.DoesNotMatch("│ Text", other.Output);
        Assert.Contains("selected otherwise, and typed: hello", other.Output, StringComparison.Ordinal);
    }

    private (string Eeg, string Model) Trained()
    {
        (string eeg, string model) = (_shell.Table("eeg.csv", Five, blocks: 3, strength: 1), _shell.PathOf("model.pbm"));
        _shell.Json("train", eeg, "--paradigm=frequency5", "--out", model);
        return (eeg, model);
    }
}
