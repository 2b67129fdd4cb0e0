using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.Live.Simulation;

namespace PhaseBci.App.Commands.Live;

internal sealed class SimulateCommand() : Verb(
    "simulate",
    "Be an LSL amplifier with a simulated subject, who follows a run's cues and types a text.",
    [SimulationOptions.Text, SharedOptions.Paradigm, SharedOptions.Seed, .. StreamOptions.Network, .. SimulationOptions.Subject])
{
    public override int Run(Call call)
    {
        SubjectOptions options = call.SimulatedSubject(call.GivenParadigm());
        using var amplifier = new SimulatedAmplifier(call.OpenLsl(), options, call.Terminal.Note);
        call.Terminal.Note(
            $"The simulated subject streams as \"{amplifier.Info.Name}\": "
            + $"{Wording.Count(amplifier.Info.ChannelCount, "channel")} at {Wording.Hertz(options.SampleRateHz)}. "
            + "Run 'phasebci calibrate' or 'phasebci spell' beside it; Ctrl+C stops.");
        amplifier.FollowEveryRun(call.Stop);
        return call.Terminal.Answer(new { Stream = amplifier.Info.Name }, _ => call.Terminal.Line("Stopped."));
    }
}
