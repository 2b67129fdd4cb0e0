using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Models;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;
using PhaseBci.Stimulus.Displays;

namespace PhaseBci.Live.Tests.Runs;

/// <summary>The model that a session which learns leaves for the next.</summary>
public sealed class KeptModelTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_model_remembers_its_display_and_its_look_and_allows_for_others()
    {
        var plan = new SpellingPlan { Goal = "159*2670", MostTrials = 14 };
        using var first = new LearningRun("keypad12", plan, Speller.Plain);
        first.Bench.Display.Identity = new DisplayIdentity("Left", "x11", FullScreen: true);
        first.Spell();
        Model model = ModelFile.FromBytes(ModelFile.ToBytes(first.Models.Current.Learnt()), "The model", null);

        using var same = new LearningRun(model.Paradigm, plan, Speller.Plain, model: model);
        same.Bench.Display.Identity = first.Bench.Display.Identity;
        same.Spell();
        Paradigm dimmer = model.Paradigm with { Appearance = model.Paradigm.Appearance with { Contrast = 0.8 } };
        using var other = new LearningRun(dimmer, plan, Speller.Plain, model: model);
        other.Bench.Display.Identity = new DisplayIdentity("Left", "wayland", FullScreen: true);
        other.Spell();

        Assert.Empty(same.Bench.Notes);
        Assert.True(same.Trials[0] is { LookChanged: false, LagMayHaveChanged: false });
        Assert.True(other.Trials[0] is { LookChanged: true, LagMayHaveChanged: true });
        Assert.Single(other.Bench.Notes, note => note.EndsWith("driver was x11 and is wayland.", StringComparison.Ordinal));
        Assert.Single(other.Bench.Notes, note => note.Contains("contrast 80 %", StringComparison.Ordinal));
        Assert.True(other.Session.ReachedGoal);
        Assert.Equal(dimmer.Appearance.Look, other.Models.Current.Learnt().Conditions["look"]);
    }

    [Fact]
    public void What_is_learnt_is_on_the_disk_while_the_run_goes_on_and_whole_at_its_end()
    {
        int files = 0;
        using var keeper = new ModelKeeper(
            model =>
            {
                string path = _folder.PathOf($"{files++}.pbm");
                ModelFile.Write(model, path);
                return path;
            },
            Assert.Fail);
        using var run = new LearningRun("keypad12", new SpellingPlan { Goal = "159*26704#38" }, Speller.Plain, keeper: keeper);
        int savedMeanwhile = 0;
        run.Session.Struck += _ =>
        {
            if (run.Session.Score.Selections.Count == 11)
            {
                Eventually.True(() => run.Models.CurrentPath is not null, "a saved model");
                savedMeanwhile = ModelFile.Read(run.Models.CurrentPath!).TrainingTrials;
            }
        };

        run.Spell();
        keeper.Dispose();

        Assert.InRange(savedMeanwhile, 1, run.Trials.Length - 1);
        Assert.Equal(run.Trials.Length, ModelFile.Read(Assert.Single(Directory.GetFiles(_folder.PathOf("")))).TrainingTrials);
    }

    [Fact]
    public void A_disk_that_fails_is_told_once_and_the_run_goes_on()
    {
        var warnings = new List<string>();
        using var keeper = new ModelKeeper(_ => throw new IOException("The disk is full."), warnings.Add);
        using var run = new LearningRun("keypad12", new SpellingPlan { Goal = "159*2670" }, Speller.Plain, keeper: keeper);

        run.Spell();
        keeper.Dispose();

        Assert.True(run.Session.ReachedGoal);
        Assert.EndsWith("The disk is full.", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
