using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Timing;

namespace PhaseBci.App.Operator.SetUp;

internal sealed record ScreenChoice(string Name, Showing Showing, int Monitor = 1);

/// <summary>The subject's screen: which, how large, and whether it is fit for the paradigm.</summary>
internal sealed partial class ScreenViewModel(ConsoleSession session) : ObservableObject
{
    private static readonly ScreenChoice[] Always =
        [new("In a window", Showing.Window), new("Nowhere (for the simulated subject)", Showing.Nowhere)];

    [ObservableProperty]
    public partial IReadOnlyList<ScreenChoice> Choices { get; private set; } = Always;

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(WidthCentimetres), nameof(DistanceCentimetres), nameof(Gamma))]
    public partial ScreenChoice? Chosen { get; set; }

    [ObservableProperty]
    public partial string Verdict { get; private set; } =
        "Check the display once before the subject sits down. Nothing flickers meanwhile.";

    [ObservableProperty]
    public partial bool IsUnfit { get; private set; }

    public decimal? WidthCentimetres
    {
        get => (decimal?)session.Screen.WidthCentimetres;
        set => Change(screen => screen with { WidthCentimetres = (double?)value });
    }

    public decimal? DistanceCentimetres
    {
        get => (decimal?)session.Screen.DistanceCentimetres;
        set => Change(screen => screen with { DistanceCentimetres = (double?)value });
    }

    public decimal? Gamma
    {
        get => (decimal)session.Screen.Gamma;
        set => Change(screen => screen with { Gamma = (double?)value ?? screen.Gamma });
    }

    public bool AllowUnfit
    {
        get => session.AllowsUnfitDisplay;
        set => session.AllowsUnfitDisplay = value;
    }

    // SDL and Avalonia both want to own the process's windows, so a child asks SDL.
    public Task FindMonitors() => session.Try(async () =>
    {
        Chosen = Always.FirstOrDefault(IsSet);
        session.Monitors = (await session.Ask<MonitorList>("check-display", ["--monitors"])).Monitors;
        Choices = [.. session.Monitors.Select(m => new ScreenChoice(
            $"Monitor {m.Number}: {m.WidthPixels} × {m.HeightPixels}", Showing.FullScreen, m.Number)), .. Always];
        Chosen = Choices.FirstOrDefault(IsSet) ?? Choices[0];
        OnPropertyChanged(string.Empty);
    });

    private bool IsSet(ScreenChoice choice) =>
        (choice.Showing, choice.Monitor) == (session.Settings.Showing, session.Settings.Monitor);

    private void Change(Func<ScreenSetup, ScreenSetup> change) => session.Try(() =>
    {
        change(session.Screen).Validate();
        if (change(session.Screen) != session.Screen)
        {
            session.Remember(settings => settings.WithScreen(session.MonitorKey, change));
        }
    });

    partial void OnChosenChanged(ScreenChoice? value)
    {
        if (value is not null)
        {
            session.Remember(settings => settings with { Showing = value.Showing, Monitor = value.Monitor });
        }
    }

    [RelayCommand]
    private Task Check() => session.Try(async () =>
    {
        DisplayReport report = await session.Ask<DisplayReport>("check-display", session.DisplayArguments());
        IsUnfit = report.Verdict >= DisplayVerdict.Unfit;
        Verdict = $"{report.Advice} {report.Caution}\n\n"
            + $"{string.Join('\n', report.Facts().Select(fact => $"{fact.Name}: {fact.Value}"))}";
    });
}
