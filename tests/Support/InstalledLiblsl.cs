using System.Net.NetworkInformation;
using Xunit;

namespace PhaseBci.Support;

internal static class InstalledLiblsl
{
    /// <summary>Its file. It listens on every interface, so the test skips unless there is none but loopback.</summary>
    public static string Require()
    {
        string? path = Environment.GetEnvironmentVariable("PHASEBCI_LIBLSL");
        Assert.SkipWhen(string.IsNullOrEmpty(path), "Needs liblsl. Set PHASEBCI_LIBLSL to its file.");
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && NetworkInterface.GetAllNetworkInterfaces().All(card =>
                card.NetworkInterfaceType == NetworkInterfaceType.Loopback || card.GetIPProperties().UnicastAddresses.Count == 0),
            "Needs a network namespace with only loopback: run the tests through scripts/offline.");
        return Path.GetFullPath(path!);
    }
}
