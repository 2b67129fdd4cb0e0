using Avalonia.Headless.XUnit;
using Avalonia.Input;
using PhaseBci.App.Storage;
using PhaseBci.Live.Control;

namespace PhaseBci.EndToEnd.Tests;

public sealed partial class ConsoleTests
{
    [AvaloniaFact]
    public async Task The_choices_become_a_profile_that_one_button_starts()
    {
        await Press("Use the _simulated subject");
        await Until(() => Session.Stream is not null, "the stream");
        Session.Remember(settings => settings with { Showing = Showing.Nowhere, Paradigm = "keypad12" });
        _console.Spell.Home.RestAfterSeconds = 90;
        _console.Spell.Typing.AccuracyPercent = 99.5m;
        Assert.False(_console.Spell.Home.HasProfile);

        Go(PhysicalKey.Digit4);
        await Press("Save as the subject's profile");
        await Until(() => _console.Spell.Home.HasProfile, "the profile");
        Assert.Equal(["90"], new ProfileFile(Session.Subject).Load()!.Options["rest-after"]);
        Assert.Equal(["99.5"], new ProfileFile(Session.Subject).Load()!.Options["accuracy"]);

        Session.Remember(settings => settings with { Paradigm = "frequency5" });
        Go(PhysicalKey.Digit1);
        Assert.True(Shows("Simulated subject  ·  frequency5\nAt home: keypad12"));
        await Press("Start at _home");
        await Until(() => Session.Run.Status.Phase == RunPhase.Flicker, "the first trial");
        Assert.Equal(12, Session.Run.Status.Labels.Count);
        Assert.True(Shows("Simulated subject  ·  keypad12"));
        await Press("S_top");
        await Until(() => !Session.Run.IsActive, "the end");
    }
}
