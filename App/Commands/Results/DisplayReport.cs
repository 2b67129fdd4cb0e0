using PhaseBci.App.Cli;
using PhaseBci.Stimulus.Timing;
using PhaseBci.Stimulus.Windowing;

namespace PhaseBci.App.Commands.Results;

/// <summary>What <c>check-display</c> gives. The last two are there when a photodiode was read.</summary>
internal sealed record DisplayReport(
    DisplayVerdict Verdict,
    string Advice,
    bool Vsync,
    bool VariableRefresh,
    double RefreshHz,
    double ReportedRefreshHz,
    int Intervals,
    double SpreadS,
    int MissedRefreshes,
    IReadOnlyList<double> FrequenciesHz,
    double? LagS,
    double? JitterS)
{
    public string? Monitor { get; init; }

    public string? VideoDriver { get; init; }

    public string? Caution { get; init; }

    public static DisplayReport Of(DisplayCheck check, PhotodiodeLag? lag) => new(
        check.Verdict,
        check.Advice,
        check.Timing.HasVsync,
        check.Timing.HasVariableRefresh,
        check.Timing.MeasuredRefreshHz,
        check.Timing.ReportedRefreshHz,
        check.Timing.Intervals,
        check.Timing.SpreadSeconds,
        check.Timing.MissedRefreshes,
        check.FrequenciesHz,
        lag?.LagSeconds,
        lag?.JitterSeconds)
    {
        Monitor = check.Display?.Monitor,
        VideoDriver = check.Display?.Driver,
        Caution = check.Display?.Caution(),
    };

    public IEnumerable<(string Name, string Value)> Facts() =>
    [
        ("Verdict", Verdict == DisplayVerdict.CannotShow ? "cannot show this paradigm" : Verdict.ToString().ToLowerInvariant()),
        .. VideoDriver is null ? [] : new[] { ("Monitor", Monitor ?? ""), ("Video driver", VideoDriver) },
        ("Vsync", !Vsync ? "none" : VariableRefresh ? "variable refresh" : "real"),
        ("Measured rate", $"{Wording.Hertz(RefreshHz)} over {Intervals} intervals"),
        ("Claimed rate", ReportedRefreshHz > 0 ? Wording.Hertz(ReportedRefreshHz) : "none"),
        ("Spread", Milliseconds(SpreadS)),
        ("Missed refreshes", Wording.Figure(MissedRefreshes, "0")),
        .. LagS is null ? [] : new[] { ("Lag", $"{Milliseconds(LagS)}, with a jitter of {Milliseconds(JitterS)}") },
    ];

    private static string Milliseconds(double? seconds) => Wording.Figure(1000 * seconds, "0.00", " ms");
}

internal sealed record MonitorList(IReadOnlyList<MonitorInfo> Monitors)
{
    public void Print(Terminal terminal) => terminal.Table(
        ["--monitor", "Name", "Pixels", "Claimed rate"],
        Monitors.Select(monitor => new[]
        {
            Wording.Figure(monitor.Number, "0"),
            monitor.Name,
            $"{monitor.WidthPixels} × {monitor.HeightPixels}",
            Wording.Hertz(monitor.RefreshHz),
        }));
}
