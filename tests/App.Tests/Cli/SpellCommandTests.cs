using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Simulation;
using PhaseBci.Live.Tests.Runs;

namespace PhaseBci.App.Tests.Cli;

/// <summary>What <c>spell</c> makes of the models that a subject has.</summary>
public sealed class SpellCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    private SubjectFolder Subject => UserFolders.Under(_shell.PathOf("")).Subject(SubjectFolder.SimulatedCode);

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void A_newer_model_that_is_near_chance_is_passed_over()
    {
        string good = StoredModel.Keep(SpellingBench.Etrca.Value, Subject);
        Model ofNoise = SpellingBench.Train(SpellingBench.Keypad, "etrca", Bench.Person with { Strength = 0 });
        File.SetLastWriteTimeUtc(StoredModel.Keep(ofNoise, Subject), File.GetLastWriteTimeUtc(good).AddHours(1));

        Assert.Equal(good, StoredModel.Newest(Subject, null, null)?.Path);
    }

    [Theory]
    [InlineData("--decoder=tdca")]
    [InlineData("--decoder=response", "--no-adapt")]
    public void A_decoder_that_lacks_its_model_asks_for_a_calibration(params string[] options)
    {
        ProcessResult refused = Spell(options);

        Assert.Equal(2, refused.Status);
        Assert.Matches("cannot start without a model.* Calibrate first", refused.Error);
        Assert.DoesNotContain("Spelling starts", refused.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_head_start_is_mentioned()
    {
        string other = _shell.PathOf("other.pbm");
        ModelFile.Write(SpellingBench.Response.Value, other);

        // Saving a profile chooses the starting model as a run does, and needs no trial.
        ProcessResult chosen =
            _shell.Run("spell", "--subject=s01", "--save-profile", "--paradigm=keypad12", "--start-from", other);

        Assert.Contains("with a head start from 1 model.", chosen.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("without a model", chosen.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_of_a_headless_run_claims_no_display()
    {
        (string recording, string page) = (_shell.PathOf("run.xdf"), _shell.PathOf("report.html"));
        StoredModel.Keep(SpellingBench.Etrca.Value, Subject);

        Spell("--recording", recording);
        _shell.Json("report", recording, "--out", page);

        Assert.Contains("There is no display.", File.ReadAllText(page), StringComparison.Ordinal);
        Assert.DoesNotContain("vsync", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("keyboard40")]
    [InlineData("frequency5")]
    [InlineData("phase6")]
    [InlineData("code40")]
    public void A_self_paced_refusal_offers_just_the_decoders_that_would_be_accepted(string name)
    {
        Paradigm paradigm = BuiltInParadigms.Get(name);
        Exception? Refusal(IDecoderKind kind) => Record.Exception(() => SelfPacedFitness.Require(kind, paradigm));

        string offer = Assert.IsType<InputException>(Refusal(DecoderLookup.Find("tdca"))).Message.Split("self-paced.")[1];

        Assert.Equal(
            DecoderCatalog.BuiltIn.Where(kind => kind.Objection(paradigm) is null && Refusal(kind) is null),
            DecoderCatalog.BuiltIn.Where(kind => offer.Contains($"'{kind.Name}'", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("is made already", "--set", "bands=3")]
    [InlineData("would have no effect", "--accuracy", "99", "--stop", "false")]
    [InlineData("would have no effect", "--dwell", "1", "--stop", "false")]
    [InlineData("cannot last 3.0 s", "--dwell", "3")]
    public void An_option_that_the_stored_model_would_ignore_is_refused(string expected, params string[] options)
    {
        StoredModel.Keep(SpellingBench.Etrca.Value, Subject);

        ProcessResult refused = Spell(options);

        Assert.Equal(2, refused.Status);
        Assert.Contains(expected, refused.Error, StringComparison.Ordinal);
        Assert.Empty(Subject.Files(SubjectFolder.RecordingExtension));
    }

    private ProcessResult Spell(params string[] options)
    {
        var lsl = new ManagedLsl(new LslOptions { SessionId = _shell.Session });
        using var amplifier = new SimulatedAmplifier(lsl, new SubjectOptions());
        return _shell.Run(["spell", "--headless", "--plain", "--wait", "60", "--trials", "1", .. options]);
    }
}
