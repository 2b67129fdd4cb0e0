using System.Diagnostics;
using System.Text;

namespace PhaseBci.App.Operator.State;

/// <summary>Starts this same program again, however it was installed.</summary>
/// <param name="environment">Variables to set beside those that the child inherits.</param>
internal sealed class Launcher(params (string Name, string Value)[] environment)
{
    public ProcessStartInfo Command(params IEnumerable<string> arguments)
    {
        string own = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "phasebci.exe" : "phasebci");
        string running = Environment.ProcessPath ?? own;
        ProcessStartInfo start = Path.GetFileNameWithoutExtension(running) switch
        {
            "dotnet" => new(running, [Path.Combine(AppContext.BaseDirectory, "phasebci.dll"), .. arguments]),
            "phasebci" => new(running, arguments),
            _ => new(own, arguments),
        };
        start.CreateNoWindow = start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = new UTF8Encoding(false);
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return start;
    }
}
