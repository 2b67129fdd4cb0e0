using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Headless.XUnit;
using Avalonia.Input;
using Avalonia.VisualTree;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator.Connect;
using PhaseBci.App.Operator.Spell;
using PhaseBci.App.Storage;
using PhaseBci.Decoding.Models;

namespace PhaseBci.EndToEnd.Tests;

public sealed partial class ConsoleTests
{
    [AvaloniaFact]
    public async Task A_calibration_that_is_stopped_at_once_leaves_the_earlier_model_in_use()
    {
        await ConnectToKeypad();
        string earlier = StoredModel.Keep(ModelFile.Read(Repository.PathOf("tests/Fixtures/model-2.pbm")), Session.Subject);
        await Session.RefreshFiles();
        Session.Files.ChosenModel = Session.Files.Models[0];

        await CalibrateTwoTrials();
        Assert.Matches("^Warning: The calibration was stopped after .* is put away", Session.Notice);
        Assert.Equal((earlier, earlier), (Assert.Single(Session.Files.Models).Path, Session.Files.ChosenModel?.Path));
        Assert.Single(Session.Files.PutAway);
        Assert.DoesNotContain(_console.Calibrate.Figures, figure => figure.Value.Contains('%', StringComparison.Ordinal));
        Assert.DoesNotContain("phasebci", _console.Calibrate.Advice, StringComparison.Ordinal);
        Assert.Equal("_Go on with the trials that are left", _console.Calibrate.MoreLabel);
    }

    [AvaloniaFact]
    public async Task A_model_is_trained_with_the_chosen_window_and_without_stopping()
    {
        await ConnectToKeypad();
        await CalibrateTwoTrials();
        Assert.EndsWith("works. Go on with the trials that are left.", Session.Notice, StringComparison.Ordinal);

        Go(PhysicalKey.Digit6);
        _console.Models.Recordings.Add(Assert.Single(Session.Files.Recordings));
        _console.Models.Decoder.Name = "fbcca";
        (_console.Models.Decision.WindowSeconds, _console.Models.Decision.StopsEarly) = (0.5m, false);
        await Press("_Train");
        await Until(() => Session.Files.Models.Count == 2, "the second model");

        Model model = StoredModel.Read(Session.Files.Models[0].Path).Model;
        Assert.Equal((0.5, false), (model.WindowSeconds, model.Stop));
    }

    [AvaloniaFact]
    public async Task A_loose_electrode_of_the_simulated_subject_shows_among_the_good_ones()
    {
        _console.Connect.Fault = SimulatedFault.All.Single(fault => fault.Name == "Electrode O1 is loose");
        await Press("Use the _simulated subject");
        await Until(
            () => _console.Connect.Electrodes.Where(electrode => !electrode.IsGood).ToArray() is [{ Name: "O1" }],
            "O1 alone being bad");
    }

    [AvaloniaFact]
    public async Task The_simulated_subject_starts_with_every_fault_on_offer()
    {
        foreach (SimulatedFault fault in SimulatedFault.All)
        {
            _console.Connect.Fault = fault;
            await _console.Connect.SimulateCommand.ExecuteAsync(null);
            Assert.StartsWith("Connected.", Session.Notice, StringComparison.Ordinal);
        }
    }

    [AvaloniaFact]
    public void The_scroll_bar_of_the_typing_panel_covers_no_box()
    {
        Go(PhysicalKey.Digit4);
        _window.UpdateLayout();
        TypingView panel = _window.GetVisualDescendants().OfType<TypingView>().Single();
        ScrollBar bar = panel.GetVisualDescendants().OfType<ScrollBar>().Single(one => one.IsEffectivelyVisible);
        TextBox[] boxes = [.. panel.GetVisualDescendants().OfType<TextBox>().Where(box => box.IsEffectivelyVisible)];

        Assert.NotEmpty(boxes);
        Assert.All(boxes, box => Assert.True(box.TranslatePoint(new Point(box.Bounds.Width, 0), bar)!.Value.X <= 0));
    }

    private async Task ConnectToKeypad()
    {
        await Press("Use the _simulated subject");
        await Until(() => Session.Stream is not null, "the stream");
        Session.Remember(settings => settings with { Showing = Showing.Nowhere, Paradigm = "keypad12" });
    }

    private async Task CalibrateTwoTrials()
    {
        Go(PhysicalKey.Digit3);
        await Press("_Start");
        await Until(() => Session.Run.Status.Progress >= 2.0 / 24, "two trials");
        await Press("S_top");
        await Until(() => _console.Calibrate.Figures.Count > 0, "the result");
    }
}
