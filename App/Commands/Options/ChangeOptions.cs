using System.CommandLine;
using System.Globalization;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Cli;

namespace PhaseBci.App.Commands.Options;

/// <summary>The options that change the simulated subject during a run.</summary>
internal static class ChangeOptions
{
    private static readonly Option<string[]> Lag = Typed.Texts(
        "--lag-at", "TIME=SECONDS", "Change: the display's lag jumps (60=0.017) or creeps (60..120=0.017) to this.");
    private static readonly Option<string[]> Attention = Typed.Texts(
        "--attention-at", "TIME=SHARE", "Change: attention jumps (60=0.3) or creeps (60..120=0.3) to this, from 0 to 1.");
    private static readonly Option<double[]> NewCap =
        Typed.Numbers("--new-cap-at", "TIME", 0, 86_400, "Change: the cap is put on anew, as on another day.");

    public static Option[] All { get; } = [Lag, Attention, NewCap];

    public static SubjectChanges SubjectChanges(this Call call) => new()
    {
        Lag = Changes(call, Lag, "0.017"),
        Attention = Changes(call, Attention, "0.3"),
        NewCapAtSeconds = call.Get(NewCap) ?? [],
    };

    private static Change[] Changes(Call call, Option<string[]> option, string example) =>
    [
        .. (call.Get(option) ?? []).Select(text => Parse(text) ?? throw new InputException(
            $"{option.Name} cannot be '{text}'. Write 60={example} for a jump at 60 s, "
            + $"or 60..120={example} for a creep from 60 to 120 s.")),
    ];

    private static Change? Parse(string text) => text.Split('=') is [var times, var value] && Number(value) is { } to
        ? times.Split("..").Select(Number).ToArray() switch
        {
            [{ } at] => new Change(at, to),
            [{ } at, { } until] when until >= at => new Change(at, to, until - at),
            _ => null,
        }
        : null;

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
}
