using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator.State;

namespace PhaseBci.App.Operator.Review;

/// <summary>The last step: this subject's recordings and models, with their reports, and files from elsewhere.</summary>
internal sealed partial class ReviewViewModel(ConsoleSession session) : ObservableObject
{
    public ConsoleSession Session => session;

    [ObservableProperty]
    public partial FileItem? Recording { get; set; }

    [ObservableProperty]
    public partial FileItem? Model { get; set; }

    /// <summary>Null while no work is under way.</summary>
    [ObservableProperty]
    public partial double? Progress { get; private set; }

    /// <summary>With <c>auto</c>, a report compares all that suit the paradigm.</summary>
    public DecoderFields Decoder { get; } = new();

    [ObservableProperty]
    public partial decimal? OffsetStep { get; set; }

    public IReadOnlyList<string> PublicSets { get; } = PublicSet.Names;

    [ObservableProperty]
    public partial string Dataset { get; set; } = PublicSet.Names[0];

    private string[] ReportArguments =>
    [
        .. Decoder.IsAuto ? Decoder.Sets : Decoder.Arguments,
        .. OffsetStep is { } step ? new[] { FormattableString.Invariant($"--offset-step={step}") } : [],
    ];

    [RelayCommand]
    private Task Report(FileItem? recording) => session.Try(async () =>
    {
        string source =
            recording?.Path ?? throw new InputException("No recording is picked. Pick one in the list, and ask again.");
        string report = Path.ChangeExtension(source, ".html");

        // A report made while the run went on is out of date, but it is somebody's file all the same.
        bool outdated = File.Exists(report) && File.GetLastWriteTimeUtc(report) < File.GetLastWriteTimeUtc(source);
        if (outdated || ReportArguments.Length > 0)
        {
            report = session.Subject.NewFile("report", ".html");
        }

        if (!File.Exists(report))
        {
            await Ask<ReportResult>("report", [source, .. ReportArguments, $"--out={report}"]);
        }

        await session.Open(report);
    });

    [RelayCommand]
    private Task Export() => session.Try(async () =>
    {
        string[] runs = [.. session.Files.Recordings.Select(recording => recording.Path).Reverse()];
        if (runs is [])
        {
            throw new InputException("This subject has no recordings to export. Calibrate or spell to make one.");
        }

        string label = string.Concat(session.Subject.Code.Where(char.IsAsciiLetterOrDigit));
        string folder = session.Subject.NewFile("bids", "");
        ExportResult set = await Ask<ExportResult>("export", [.. runs, $"--subject={label}", $"--out={folder}"]);
        await session.Open(set.Folder);
    });

    [RelayCommand]
    private Task ReportOnFiles() => WithFiles("Report on recordings of the chosen paradigm", async files =>
    {
        string page = session.Subject.NewFile("report", ".html");
        await Ask<ReportResult>(
            "report", [.. files, .. ReportArguments, $"--paradigm={session.Settings.Paradigm}", $"--out={page}"]);
        await session.Open(page);
    });

    [RelayCommand]
    private Task EvaluateSet() => WithFiles("The files of the set's people", async files =>
    {
        string page = session.Subject.NewFile(Dataset, ".html");
        await Ask<EvaluationResult>("evaluate", [.. files, $"--dataset={Dataset}", $"--plot={page}"]);
        await session.Open(page);
    });

    [RelayCommand]
    private Task Score() => Model is not { Path: var model }
        ? session.Try(Task () => throw new InputException("No model is picked. Pick one in the list, and ask again."))
        : ScoreOn("Labelled recordings that the model was not trained on", $"--model={model}");

    [RelayCommand]
    private Task ScoreLearning() =>
        ScoreOn("Labelled recordings of the chosen paradigm", "--adapt", "--stop", $"--paradigm={session.Settings.Paradigm}");

    [RelayCommand]
    private Task OpenFolder() => session.Try(() => session.Open(Directory.CreateDirectory(session.Subject.Root).FullName));

    private Task ScoreOn(string title, params string[] arguments) => WithFiles(title, async files =>
    {
        EvaluationResult score = await Ask<EvaluationResult>("evaluate", [.. files, .. arguments]);
        session.Say(
            $"Right in {Wording.Percent(score.Accuracy)} of {Wording.Count(score.Trials, "trial")}, "
            + $"at {Wording.BitRate(score.ItrBitsPerMin)}.");
    });

    private Task WithFiles(string title, Func<IReadOnlyList<string>, Task> work) => session.Try(async () =>
    {
        if (await session.PickFiles(title, several: true) is { Count: > 0 } files)
        {
            await work(files);
        }
    });

    private async Task<T> Ask<T>(string verb, string[] arguments)
    {
        Progress = 0;
        try
        {
            return await session.Ask<T>(verb, arguments, share => Progress = share);
        }
        finally
        {
            Progress = null;
        }
    }
}
