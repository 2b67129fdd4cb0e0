using Avalonia.Headless.XUnit;
using PhaseBci.App.Operator.Review;
using PhaseBci.App.Operator.State;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.EndToEnd.Tests;

/// <summary>The console's last step, on files from elsewhere.</summary>
public sealed class ReviewTests : IDesktop, IDisposable
{
    private readonly Lab _lab = new();
    private readonly List<string> _pages = [];
    private string[] _picked = [];

    [AvaloniaFact]
    public async Task A_labs_files_get_a_report_a_score_and_a_public_sets_page()
    {
        using var session = new ConsoleSession(_lab.Folders, _lab.Launcher, "the log") { Desktop = this };
        var review = new ReviewViewModel(session) { Dataset = "nakanishi" };
        string toml = _lab.PathOf("paradigm.toml");
        Paradigm keypad = SharedData.ParadigmOf("jfpm12");
        File.WriteAllText(toml, (keypad with { Targets = [.. keypad.Targets.Take(2)] }).ToToml());
        _picked = [_lab.PathOf("s01.edf")];
        File.Copy(SharedData.PathOf("jfpm12/s08.edf"), _picked[0]);
        session.Remember(settings => settings with { Paradigm = toml });

        await review.ReportOnFilesCommand.ExecuteAsync(null);
        await review.EvaluateSetCommand.ExecuteAsync(null);
        Assert.True(_pages.Count == 2, session.Notice);
        Assert.Contains("Confusion matrix", _pages[0], StringComparison.Ordinal);
        Assert.Contains("<td>s01</td>", _pages[1], StringComparison.Ordinal);

        string model = session.Subject.NewFile("model", ".pbm");
        _lab.Json("train", SharedData.PathOf("jfpm12/s01.edf"), "--paradigm", toml, "--decoder", "cca", "--out", model);
        await session.RefreshFiles();
        review.Model = session.Files.Models.Single();
        await review.ScoreCommand.ExecuteAsync(null);
        Assert.StartsWith("Right in 100.0 % of 10 trials", session.Notice, StringComparison.Ordinal);
    }

    [AvaloniaFact]
    public async Task A_subjects_recordings_are_exported_as_a_bids_set()
    {
        using var session = new ConsoleSession(_lab.Folders, _lab.Launcher, "the log") { Desktop = this };
        var review = new ReviewViewModel(session);
        await review.ExportCommand.ExecuteAsync(null);
        Assert.Contains("no recordings to export", session.Notice, StringComparison.Ordinal);

        Directory.CreateDirectory(session.Subject.Root);
        File.Copy(Repository.PathOf("tests/Fixtures/run-1.xdf"), session.Subject.NewFile("calibration", ".xdf"));
        await session.RefreshFiles();
        await review.ExportCommand.ExecuteAsync(null);
        Assert.StartsWith("participant_id", Assert.Single(_pages), StringComparison.Ordinal);
    }

    Task<IReadOnlyList<string>> IDesktop.PickFiles(string title, bool several, params string[] patterns) =>
        Task.FromResult<IReadOnlyList<string>>(_picked);

    Task<bool> IDesktop.Open(string path)
    {
        _pages.Add(File.ReadAllText(Directory.Exists(path) ? Path.Combine(path, "participants.tsv") : path));
        return Task.FromResult(true);
    }

    public void Dispose() => _lab.Dispose();
}
