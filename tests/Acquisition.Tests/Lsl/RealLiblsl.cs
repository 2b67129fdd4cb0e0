using System.Runtime.InteropServices;
using System.Text;
using PhaseBci.Acquisition.Lsl;

namespace PhaseBci.Acquisition.Tests.Lsl;

/// <summary>The library in PHASEBCI_LIBLSL. It listens on every interface, so it is loaded only where there is none.</summary>
internal static class RealLiblsl
{
    private static readonly Lazy<LslOptions> Configured = new(Configure);

    public static ILsl Native(bool lan) => new NativeLsl(Options() with { Lan = lan });

    public static ILsl Managed() => new ManagedLsl(Options());

    public static LslOptions Options()
    {
        InstalledLiblsl.Require();
        return Configured.Value;
    }

    private static LslOptions Configure()
    {
        LslOptions options = TestLsl.Options();
        string path = Path.Combine(AppContext.BaseDirectory, "loopback.cfg");
        File.WriteAllText(path, $$"""
            [ports]
            IPv6 = disable
            [multicast]
            ResolveScope = machine
            ListenAddress = 127.0.0.1
            Interfaces = {127.0.0.1}
            [lab]
            KnownPeers = {127.0.0.1}
            SessionID = {{options.SessionId}}
            [log]
            level = -3
            """);

        // .NET keeps its own copy of the environment, which native code does not see.
        Assert.Equal(0, SetEnvironment([.. "LSLAPICFG\0"u8], Encoding.UTF8.GetBytes(path + '\0'), 1));
        return options;
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);
}
