using Avalonia.Controls;
using Avalonia.Platform.Storage;
using Avalonia.Threading;
using PhaseBci.App.Operator.State;

namespace PhaseBci.App.Operator;

internal sealed partial class ConsoleWindow : Window, IDesktop
{
    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(33);

    public ConsoleWindow(ConsoleViewModel console)
    {
        InitializeComponent();
        DataContext = console;
        console.Session.Desktop = this;
        IDisposable ticks = DispatcherTimer.Run(console.Tick, RedrawInterval, DispatcherPriority.Background);
        Opened += (_, _) => console.Connect.SearchCommand.Execute(null);
        Closed += (_, _) => ticks.Dispose();
    }

    public async Task<IReadOnlyList<string>> PickFiles(string title, bool several, params string[] patterns)
    {
        IReadOnlyList<IStorageFile> files = await StorageProvider.OpenFilePickerAsync(new FilePickerOpenOptions
        {
            Title = title,
            AllowMultiple = several,
            FileTypeFilter =
                patterns.Length > 0 ? [new FilePickerFileType(string.Join(", ", patterns)) { Patterns = patterns }] : null,
        });
        return [.. files.Select(file => file.TryGetLocalPath()).OfType<string>()];
    }

    public Task<bool> Open(string path) =>
        Directory.Exists(path)
            ? Launcher.LaunchDirectoryInfoAsync(new DirectoryInfo(path))
            : Launcher.LaunchFileInfoAsync(new FileInfo(path));
}
