using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Operator.State;

namespace PhaseBci.App.Operator.Review;

/// <summary>The last step: this subject's recordings and models, with their reports.</summary>
internal sealed partial class ReviewViewModel(ConsoleSession session) : ObservableObject
{
    public ConsoleSession Session => session;

    [ObservableProperty]
    public partial FileItem? Recording { get; set; }

    [ObservableProperty]
    public partial FileItem? Model { get; set; }

    [ObservableProperty]
    public partial double Progress { get; private set; }

    [RelayCommand]
    private Task Report(FileItem? recording) => session.Try(async () =>
    {
        string source =
            recording?.Path ?? throw new InputException("No recording is picked. Pick one in the list, and ask again.");
        string report = Path.ChangeExtension(source, ".html");

        // A report made while the run went on is out of date, but it is somebody's file all the same.
        if (File.Exists(report) && File.GetLastWriteTimeUtc(report) < File.GetLastWriteTimeUtc(source))
        {
            report = session.Subject.NewFile("report", ".html");
        }

        if (!File.Exists(report))
        {
            Progress = 0;
            await session.Ask<ReportResult>("report", [source, $"--out={report}"], share => Progress = share);
        }

        await session.Open(report);
    });

    [RelayCommand]
    private Task OpenFolder() => session.Try(() => session.Open(Directory.CreateDirectory(session.Subject.Root).FullName));
}
