using System.Text.RegularExpressions;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

public sealed class PapersReportTests : IDisposable
{
    private readonly Shell _shell = new();

    [Fact]
    public void A_network_s_report_has_its_learning_curves_and_says_that_later_windows_count()
    {
        string page = Report("frequency5", "--decoder", "hilbert", "--set", "epochs=3", "--window", "1", "--offset-step", "2");

        Assert.Contains("A window was tested every 2", page, StringComparison.Ordinal);
        Assert.Matches("(?s)Learning curves of hilbert.*Accuracy, % against Epoch.*Loss against Epoch", page);
    }

    [Fact]
    public void A_report_on_patterns_has_a_map_and_a_correlation_for_each()
    {
        string page = Report("checkerboard", "--window", "3");

        Assert.Equal(12, page.AsSpan().Count(": r = "));
        Assert.Equal(12, Regex.Count(page, @"<title>Oz: [\d.]+</title>"));
        Assert.Contains("with the pattern that was shown", page, StringComparison.Ordinal);
    }

    public void Dispose() => _shell.Dispose();

    private string Report(string paradigm, params string[] options)
    {
        string table = _shell.Table("a.csv", BuiltInParadigms.Get(paradigm), blocks: 2);
        _shell.Json(["report", table, "--paradigm", paradigm, "--out", _shell.PathOf("r.html"), .. options]);
        return File.ReadAllText(_shell.PathOf("r.html"));
    }
}
