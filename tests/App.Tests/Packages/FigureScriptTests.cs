using System.Diagnostics;

namespace PhaseBci.App.Tests.Packages;

/// <summary>scripts/figures, with a program that only repeats its arguments.</summary>
public class FigureScriptTests
{
    [Theory]
    [InlineData("phasebci")]
    [InlineData("./phasebci")]
    public void A_row_is_run_by_the_program_that_is_named(string program)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The script needs bash.");
        using var folder = new TempFolder();
        File.CreateSymbolicLink(folder.PathOf("phasebci"), "/bin/echo");
        string data = Directory.CreateDirectory(folder.PathOf("data")).FullName;

        ProcessResult run = ChildProcess.Run(
            new ProcessStartInfo("/bin/bash", [Repository.PathOf("scripts/figures"), data, "typing-language"])
            {
                WorkingDirectory = folder.Root,
                Environment = { ["PHASEBCI"] = program, ["PATH"] = $"{folder.Root}:/usr/bin:/bin", ["FUNCNEST"] = "20" },
            });

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.EndsWith("\nscore-text text/sent_dev_aac.txt\n", run.Output, StringComparison.Ordinal);
    }
}
