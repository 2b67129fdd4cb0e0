using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Live.Selecting;

namespace PhaseBci.App.Operator.Spell;

/// <summary>Rest and the call for help, the subject's profile, and the one button that starts it.</summary>
internal sealed partial class HomeViewModel : ObservableObject
{
    private readonly ConsoleSession _session;
    private readonly Func<IEnumerable<string>> _typingArguments;
    private bool _isRunning;

    public HomeViewModel(ConsoleSession session, Func<IEnumerable<string>> typingArguments)
    {
        (_session, _typingArguments) = (session, typingArguments);
        session.PropertyChanged += (_, changed) =>
        {
            if (changed.PropertyName == nameof(session.Summary))
            {
                ShowProfile();
            }
        };
    }

    public bool HasProfile =>
        (_session.IsSimulated || _session.Folders.SubjectCodes().Contains(_session.Settings.Subject))
        && new ProfileFile(_session.Subject).Exists;

    /// <summary>Stands beside Start at home, which shows the profile's paradigm and not the one that is set up.</summary>
    public string Summary =>
        !HasProfile ? _session.Summary
        : _isRunning ? _session.SummaryWith(ProfileParadigm())
        : $"{_session.Summary}\nAt home: {ProfileParadigm()}";

    public decimal? RestAfterSeconds
    {
        get => (decimal)(Chosen.RestAfterSeconds ?? SpellingPlan.UsualRestAfterSeconds);
        set => Change(typing => typing with { RestAfterSeconds = (double?)value });
    }

    public string? CallProgram
    {
        get => Chosen.CallProgram;
        set => Change(typing => typing with { CallProgram = value });
    }

    /// <summary>One on each line.</summary>
    public string? CallArguments
    {
        get => Chosen.CallArguments;
        set => Change(typing => typing with { CallArguments = value });
    }

    private TypingSettings Chosen => _session.Settings.Typing;

    public IEnumerable<string> Arguments() =>
    [
        .. Chosen.RestAfterSeconds is { } seconds ? new[] { FormattableString.Invariant($"--rest-after={seconds}") } : [],
        .. string.IsNullOrWhiteSpace(CallProgram) ? [] : (CallArguments ?? "")
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(argument => $"--call-argument={argument}")
            .Prepend($"--call-program={CallProgram.Trim()}"),
    ];

    public async Task Start()
    {
        bool isHeadless = _session.Settings.Showing == Showing.Nowhere;
        _isRunning = true;
        ShowProfile();
        try
        {
            await _session.Follow<SpellingResult>(
                "spell", ["--home", $"--subject={_session.Subject.Code}", $"--headless={isHeadless}"]);
        }
        finally
        {
            _isRunning = false;
            ShowProfile();
        }

        _session.Say("Spelling has ended. The text is saved, and the next start goes on with it.");
    }

    private string ProfileParadigm()
    {
        try
        {
            return new ProfileFile(_session.Subject).Load()?.Options.GetValueOrDefault("paradigm") is [.., var paradigm]
                ? Path.GetFileNameWithoutExtension(paradigm)
                : "as the newest model";
        }
        catch (InputException)
        {
            // Start at home says what is wrong with it.
            return "the profile cannot be read";
        }
    }

    private void ShowProfile()
    {
        OnPropertyChanged(nameof(HasProfile));
        OnPropertyChanged(nameof(Summary));
    }

    private void Change(Func<TypingSettings, TypingSettings> change) =>
        _session.Remember(settings => settings with { Typing = change(settings.Typing) });

    [RelayCommand]
    private Task SaveProfile() => _session.Try(async () =>
    {
        // The console's own stream of a device is gone when the console is.
        IEnumerable<string> chosen = _session.StreamArguments().Concat(_session.DisplayArguments())
            .Where(argument => !argument.StartsWith("--headless", StringComparison.Ordinal))
            .Select(argument => argument.StartsWith("--stream=", StringComparison.Ordinal) && _session.Device is { } device
                ? $"--device={device}"
                : argument);
        await _session.Ask<ProfileResult>(
            "spell", ["--save-profile", $"--subject={_session.Subject.Code}", .. chosen, .. _typingArguments()]);
        ShowProfile();
        _session.Say($"These choices are now the profile of '{_session.Subject.Code}', which Start at home uses.");
    });
}
