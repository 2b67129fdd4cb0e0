using System.Collections.ObjectModel;
using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Operator.State;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Control;

namespace PhaseBci.App.Operator.Models;

/// <summary>The operator's page: train, import, name, shadow and swap models.</summary>
internal sealed partial class ModelsViewModel : ObservableObject
{
    private ChildCommand? _training;

    public ModelsViewModel(ConsoleSession session)
    {
        Session = session;
        session.Files.Paradigm = () => session.Settings.Paradigm;
        session.Run.PropertyChanged += (_, _) => OnPropertyChanged(nameof(Live));
    }

    public ConsoleSession Session { get; }

    /// <summary>The recordings picked for training.</summary>
    public ObservableCollection<FileItem> Recordings { get; } = [];

    public string Live => (Session.Run.IsSpelling ? Session.Run.Status.Spelling : null) switch
    {
        null => "The model that you pick is used by the next spelling run. During a run you can swap it in, or run it in the "
            + "shadow first.",
        { Shadow: ShadowStatus shadow } spelling => $"In use: {spelling.Model} ({spelling.ModelId}).\n{shadow.Describe()}",
        var spelling => $"In use: {spelling.Model} ({spelling.ModelId}).",
    };

    public DecoderFields Decoder { get; } = new();

    public DecisionFields Decision { get; } = new();

    [ObservableProperty]
    public partial double Progress { get; private set; }

    [ObservableProperty]
    public partial bool IsTraining { get; private set; }

    [ObservableProperty]
    public partial string? NewName { get; set; }

    /// <summary>The one picked among those that were put away.</summary>
    [ObservableProperty]
    public partial FileItem? Shelved { get; set; }

    private string ChosenPath =>
        Session.Files.ChosenModel?.Path ?? throw new InputException("No model is picked. Pick one in the list first.");

    [RelayCommand]
    private Task Rename() => Session.Try(async () =>
    {
        string path = ModelShelf.Rename(ChosenPath, NewName);
        NewName = null;
        await Session.RefreshFiles();
        Session.Files.ChosenModel = Listed(path);
    });

    [RelayCommand]
    private Task PutAway() => Session.Try(async () =>
    {
        ModelShelf.PutAway(ChosenPath, Session.Subject);
        await Session.RefreshFiles();
        Session.Say("The model is put away. No run takes it until you bring it back.");
    });

    [RelayCommand]
    private Task BringBack() => Session.Try(() =>
    {
        ModelShelf.BringBack(
            Shelved?.Path ?? throw new InputException("No model is picked. Pick one of those put away."), Session.Subject);
        return Session.RefreshFiles();
    });

    [RelayCommand]
    private void Swap() => Order(OrderKind.Swap);

    [RelayCommand]
    private void Shadow() => Order(OrderKind.Shadow);

    [RelayCommand]
    private void SwapBack() => Session.Run.Send(OrderKind.SwapBack);

    [RelayCommand]
    private void Cancel() => _training?.Send(new Order(OrderKind.Stop));

    [RelayCommand]
    private Task Train() => Session.Try(() => Make("train", [.. Picked(), .. Decoder.Arguments, .. Decision.Arguments]));

    [RelayCommand]
    private Task ChoosePatterns() => Session.Try(async () =>
    {
        string path = Session.Subject.NewFile("patterns", ".toml");
        PatternsResult chosen = await Follow<PatternsResult>("choose-patterns", [.. Picked(), .. Decoder.Sets, $"--out={path}"]);
        Session.Remember(settings => settings with { Paradigm = chosen.Paradigm });
        await Pick(
            chosen.Model,
            $"The best {chosen.Patterns} patterns are now the paradigm, and their model is picked. Go on to Spell.");
    });

    [RelayCommand]
    private Task TrainOnFiles() => Session.Try(async () =>
    {
        if (await Session.PickFiles("Train on recordings of the chosen paradigm", several: true) is { Count: > 0 } files)
        {
            await Make(
                "train", [.. files, .. Decoder.Arguments, .. Decision.Arguments, $"--paradigm={Session.Settings.Paradigm}"]);
        }
    });

    [RelayCommand]
    private Task Import() => Session.Try(async () =>
    {
        if (await Session.PickFiles("The ONNX model", several: false, "*.onnx") is [var graph]
            && await Session.PickFiles("Its description", several: false, "*.toml") is [var description])
        {
            await Make("import", [graph, $"--description={description}", $"--paradigm={Session.Settings.Paradigm}"]);
        }
    });

    [RelayCommand]
    private Task Plug() => Session.Try(async () =>
    {
        foreach (string path in await Session.PickFiles("A library of decoders that you trust", several: true, "*.dll"))
        {
            Session.Plug(path);
        }

        await Session.RefreshFiles();
    });

    private void Order(OrderKind kind) => Session.Try(() => Session.Run.Send(kind, ChosenPath));

    private FileItem? Listed(string? path) => Session.Files.Models.FirstOrDefault(model => model.Path == path);

    private string[] Picked() => Recordings.Count > 0
        ? [.. Recordings.Select(recording => recording.Path)]
        : throw new InputException("No recording is picked. Pick one or more in the list, and press the button again.");

    private async Task Make(string verb, string[] arguments)
    {
        string path = Session.Subject.NewFile("model", ModelFile.Extension);
        await Follow<ModelSummary>(verb, [.. arguments, $"--subject={Session.Subject.Code}", $"--out={path}"]);
        await Pick(path, "The new model is at the top of the list, and picked.");
    }

    private async Task<T> Follow<T>(string verb, string[] arguments)
    {
        using ChildCommand child = Session.Start(verb, arguments);
        _training = child;
        Progress = 0;
        IsTraining = true;
        try
        {
            return await child.Result<T>(dispatch => Progress = dispatch.Progress ?? 1, Session.Say);
        }
        finally
        {
            _training = null;
            IsTraining = false;
        }
    }

    private async Task Pick(string path, string sentence)
    {
        await Session.RefreshFiles();
        if (Listed(path) is { IsNearChance: true })
        {
            Session.Say($"{Terminal.WarningPrefix}The new model is near chance, so it was not picked.");
            return;
        }

        Session.Files.ChosenModel = Listed(path);
        Session.Say(sentence);
    }
}
