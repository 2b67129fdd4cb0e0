using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Tests.Runs;

namespace PhaseBci.App.Tests.Storage;

/// <summary>Which model spelling takes after a calibration.</summary>
public sealed class CalibratedModelTests : IDisposable
{
    private readonly TempFolder _home = new();

    private SubjectFolder Subject => UserFolders.Under(_home.Root).Subject("s01");

    public void Dispose() => _home.Dispose();

    [Theory]
    [InlineData("keypad12", 2)]
    [InlineData("keypad12", 9)]
    [InlineData("frequency5", 2)]
    public void A_calibration_that_was_stopped_too_soon_displaces_no_model_and_loses_nothing(string paradigm, int trials)
    {
        string earlier = KeepEarlier();
        Model model = Train(paradigm, trials);
        var kept = CalibratedModel.Keep(model, isComplete: false, Subject, null);

        Assert.Equal(earlier, StoredModel.Newest(Subject, null, null)?.Path);
        Assert.Equal([kept.Path], Subject.PutAway.Files(ModelFile.Extension));
        Assert.Equal((true, (model with { Subject = "s01" }).Id), (kept.IsPutAway, StoredModel.Read(kept.Path).Model.Id));
        Assert.Matches($"stopped after {trials} trials, too few .* is put away", kept.Caution);
    }

    [Theory]
    [InlineData(24, false)]
    [InlineData(2, true)]
    public void One_that_was_measured_or_went_as_planned_is_taken(int trials, bool isComplete)
    {
        KeepEarlier();
        var kept = CalibratedModel.Keep(Train("keypad12", trials), isComplete, Subject, null);
        Assert.Equal(new CalibratedModel(StoredModel.Newest(Subject, null, null)!.Path, false, null), kept);
    }

    [Fact]
    public void A_subject_s_only_model_is_taken_with_a_caution()
    {
        var kept = CalibratedModel.Keep(Train("keypad12", 2), isComplete: false, Subject, null);
        Assert.Equal((kept.Path, false), (StoredModel.Newest(Subject, null, null)?.Path, kept.IsPutAway));
        Assert.EndsWith("too few to say how well its model works.", kept.Caution, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_was_named_is_the_one_written()
    {
        KeepEarlier();
        var kept = CalibratedModel.Keep(Train("keypad12", 2), isComplete: false, Subject, _home.PathOf("named.pbm"));
        Assert.Equal((_home.PathOf("named.pbm"), false, true), (kept.Path, kept.IsPutAway, File.Exists(kept.Path)));
    }

    private static Model Train(string name, int trials)
    {
        Paradigm paradigm = BuiltInParadigms.Get(name);
        TrialSet all = TrialSet.Cut([SimulatedRecording.Make(paradigm, 2, new SubjectOptions { Strength = 3 })], paradigm);
        return Trainer.Train(all with { Trials = [.. all.Trials.Take(trials)] }, new() { Decoder = "response", Stop = true });
    }

    private string KeepEarlier()
    {
        string path = StoredModel.Keep(SpellingBench.Etrca.Value, Subject);
        File.SetLastWriteTimeUtc(path, File.GetLastWriteTimeUtc(path).AddHours(-1));
        return path;
    }
}
