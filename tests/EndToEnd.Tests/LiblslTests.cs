using System.Diagnostics;
using System.Text.Json;

namespace PhaseBci.EndToEnd.Tests;

public class LiblslTests
{
    [Fact]
    public void The_one_that_conda_installed_is_found_and_records_a_run()
    {
        using var lab = new Lab();
        string library = InstalledLiblsl.Require();
        lab.Start("simulate");
        ProcessStartInfo start = lab.Launcher.Command(
            ["spell", "--liblsl", "--paradigm", "frequency5", "--headless", "--wait", "60", "--trials", "1", "--json"]);
        start.Environment.Remove("PHASEBCI_LIBLSL");
        start.Environment["CONDA_PREFIX"] = Path.GetDirectoryName(Path.GetDirectoryName(library));

        JsonElement result = Lab.Parse(ChildProcess.Run(start));
        Assert.Single(Lab.Selections(result));
        Assert.Equal(Lab.Selections(result), Lab.Selections(lab.Json("decode", result.GetProperty("recording").GetString()!)));
    }
}
