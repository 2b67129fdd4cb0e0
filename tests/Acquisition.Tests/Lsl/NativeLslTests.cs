using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Tests.Lsl;

public class NativeLslTests
{
    [Fact]
    public void A_file_that_is_no_library_is_named()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("liblsl.so"), "text");
        var refusal = Assert.Throws<InputException>(() => new NativeLsl(TestLsl.Options(), folder.PathOf("liblsl.so")));
        Assert.Contains(folder.PathOf("liblsl.so"), refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lsl.framework")]
    [InlineData("lsl.framework/")]
    public void A_framework_is_loaded_from_its_folder(string name)
    {
        LslOptions options = RealLiblsl.Options();
        using var folder = new TempFolder();
        string library = InstalledLiblsl.Require();
        File.CreateSymbolicLink(Path.Join(Directory.CreateDirectory(folder.PathOf(name)).FullName, "lsl"), library);
        using IOutlet outlet = RealLiblsl.Managed().OpenOutlet(TestLsl.Eeg());
        using IInlet inlet = new NativeLsl(options, folder.PathOf(name)).Connect(outlet);
        Assert.Equal(outlet.Info.Uid, inlet.Info.Uid);
    }

    /// <summary>As on a Mac that has slept, where PhaseBci's clock is behind that of liblsl and of the programs on it.</summary>
    [Theory]
    [InlineData("other", "managed")]
    [InlineData("other", "binding")]
    [InlineData("managed", "other")]
    [InlineData("binding", "other")]
    [InlineData("managed", "binding")]
    [InlineData("binding", "managed")]
    [InlineData("binding", "binding")]
    public void A_stamp_keeps_its_moment_where_liblsl_reads_another_clock(string from, string to)
    {
        const double AsleepSeconds = 3600.5, SkewErrorSeconds = 1e-4;
        ILsl sender = Program(from);
        ILsl receiver = Program(to);
        using IOutlet outlet = sender.OpenOutlet(TestLsl.Markers());
        using IInlet inlet = receiver.Connect(outlet);
        double moment = SystemClock.Instance.NowSeconds;
        outlet.Push(moment + Ahead(from), "now");
        double stamp = inlet.TakeText().Stamp;
        ClockOffset offset = inlet.Offset;
        Assert.Equal(moment + Ahead(to), stamp + offset.OffsetSeconds, offset.UncertaintySeconds + SkewErrorSeconds);

        static double Ahead(string program) => program == "other" ? 0 : -AsleepSeconds;

        static ILsl Program(string program)
        {
            LslOptions options = RealLiblsl.Options() with { Clock = new ShiftedClock(Ahead(program)) };
            return program == "managed" ? new ManagedLsl(options) : new NativeLsl(options with { Lan = true });
        }
    }

    [Fact]
    public void Without_the_lan_its_outlets_listen_on_loopback_only()
    {
        using IOutlet outlet = RealLiblsl.Native(lan: false).OpenOutlet(TestLsl.Eeg());
        TestLsl.AssertLoopbackOnly(outlet.Info);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_amplifier_follows_a_restarted_liblsl_outlet(bool nativeReceiver)
    {
        ILsl sender = RealLiblsl.Native(lan: true), receiver = nativeReceiver ? sender : RealLiblsl.Managed();
        StreamInfo stream = TestLsl.Eeg(Guid.NewGuid().ToString());
        IOutlet first = sender.OpenOutlet(stream);
        using var amplifier = new Amplifier(receiver, receiver.Find(first.Info), TestLsl.Cancellation);
        first.Dispose();
        Eventually.True(() => amplifier.State == SignalState.Lost, "the loss");
        using IOutlet second = sender.OpenOutlet(stream);
        Eventually.True(() => second.HasConsumers, "a new connection");

        // One sample would keep the signal live only for a moment, which a starved test could miss.
        double nextSeconds = sender.Clock.NowSeconds;
        Eventually.True(
            () =>
            {
                for (; nextSeconds <= sender.Clock.NowSeconds; nextSeconds += 1 / stream.SampleRateHz)
                {
                    second.Push<float>([nextSeconds], [1, 2]);
                }

                return amplifier.State == SignalState.Live;
            },
            "the return");
    }
}
