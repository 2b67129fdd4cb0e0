using System.Collections.Concurrent;
using PhaseBci.Live.Spelling.Output;

namespace PhaseBci.Live.Tests.Spelling;

public sealed class SpeechTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_text_reaches_the_synthesiser_as_data()
    {
        const string Text = "--help; $(echo no) \"naïve\" 語";
        string heard = _folder.PathOf("heard");
        using var speech = new Speech(Script("cat > \"$0.part\" && mv \"$0.part\" \"$0\"", heard), _warnings.Enqueue);
        speech.Say(Text + "[[x]]\u0001");
        Eventually.True(() => File.Exists(heard), "the text is heard");
        Assert.Equal(Text + "  x   \n", File.ReadAllText(heard));
    }

    [Fact]
    public void A_synthesiser_that_hangs_holds_up_nothing_and_ends_with_the_run()
    {
        string id = _folder.PathOf("id");
        Synthesiser hanging = Script("echo $$ > \"$0.part\"; mv \"$0.part\" \"$0\"; exec sleep 600", id);
        using (var speech = new Speech(hanging, _warnings.Enqueue))
        {
            speech.Say(new string('a', 1 << 20));
            Eventually.True(() => File.Exists(id), "it starts");
            speech.Say("more");
        }

        int process = int.Parse(File.ReadAllText(id), System.Globalization.CultureInfo.InvariantCulture);
        Eventually.True(() => System.Diagnostics.Process.GetProcesses().All(other => other.Id != process), "it ends");
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_failure_is_reported_with_its_cause()
    {
        using var speech = new Speech(Script("cat > /dev/null; echo no audio device >&2; exit 3", "sh"), _warnings.Enqueue);
        speech.Say("hello");
        Eventually.True(() => !_warnings.IsEmpty, "a warning");
        Assert.Contains("status 3 no audio device", _warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_a_synthesiser_it_says_so()
    {
        using (var speech = new Speech(Synthesiser.Find(_folder.Root), _warnings.Enqueue))
        {
            speech.Say("hello");
        }

        Assert.Equal([Speech.NoneInstalled], _warnings);
    }

    [Fact]
    public void Espeak_turns_the_text_into_sound()
    {
        Synthesiser? found = Synthesiser.Find(Environment.GetEnvironmentVariable("PATH"));
        Assert.SkipUnless(found?.Program.Contains("espeak", StringComparison.Ordinal) == true, "Needs espeak-ng.");
        var sound = new FileInfo(_folder.PathOf("sound.wav"));
        using var speech = new Speech(found! with { Arguments = [.. found.Arguments, "-w", sound.FullName] }, _warnings.Enqueue);
        speech.Say("I would like some water, please.");
        const int BytesInASecond = 2 * 22050;
        Eventually.True(
            () => !_warnings.IsEmpty || new FileInfo(sound.FullName) is { Exists: true, Length: > BytesInASecond },
            "a second of sound");
        Assert.Empty(_warnings);
    }

    private static Synthesiser Script(string script, string argument)
    {
        Assert.SkipUnless(File.Exists("/bin/sh"), "Needs a POSIX shell to stand in for the synthesiser.");
        return new Synthesiser("/bin/sh", "-c", script, argument);
    }
}
