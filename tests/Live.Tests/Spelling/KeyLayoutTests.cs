using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Spelling.Keys;

namespace PhaseBci.Live.Tests.Spelling;

public class KeyLayoutTests
{
    private const string Version1 = """
        {"format":1,"text":"h","cue":null,"is_rest":false,"selections":1,"keys":[
          {"label":"e","leads_to":[{"action":"type","types":"e","erases":0,"selections":1}]},
          {"label":"hello","leads_to":[{"action":"complete","types":"ello ","erases":0,"selections":1}]},
          {"label":"backspace","leads_to":[{"action":"backspace","types":"","erases":1,"selections":1}]},
          {"label":"h l o","leads_to":[
            {"action":"type","types":"h","erases":0,"selections":2},
            {"action":"type","types":"l","erases":0,"selections":2},
            {"action":"type","types":"o","erases":0,"selections":2}]}]}
        """;

    [Theory]
    [InlineData("h", null)]
    [InlineData("H!", null)]
    [InlineData("he", 0)]
    [InlineData("hello", 1)]
    [InlineData("oh", 2)]
    [InlineData("", 2)]
    [InlineData("hole", 3)]
    public void The_next_key_types_completes_mends_or_opens_a_group(string wanted, int? key) =>
        Assert.Equal(key, KeyLayout.Parse(Version1).NextKey(wanted));

    // A run asks twice for each selection, and garbage made there is collected while the keys flicker.
    [Fact]
    public void Finding_the_next_key_allocates_little_more_than_a_list_of_the_wanted_keys()
    {
        KeyLayout layout = KeyLayout.Parse(Version1);
        string wanted = string.Concat(Enumerable.Repeat("hello", 3000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        int? key = layout.NextKey(wanted);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Equal(1, key);
        Assert.InRange(allocated, 0, 4 * IntPtr.Size * wanted.Length);
    }

    [Fact]
    public void Version_1_is_written_as_it_is_read() =>
        Assert.Equal(string.Concat(Version1.Split('\n', StringSplitOptions.TrimEntries)), KeyLayout.Parse(Version1).ToJson());

    [Fact]
    public void A_calibration_screen_carries_its_cue_and_has_no_next_key()
    {
        KeyLayout layout = KeyLayout.Parse(KeyLayout.Cueing(Gaze.At(3)).ToJson());
        Assert.Equal((3, false, null), (layout.Cue, layout.IsRest, layout.NextKey("a")));
        Assert.True(KeyLayout.Parse(KeyLayout.Cueing(Gaze.Rest).ToJson()).IsRest);
    }

    [Theory]
    [InlineData("", "malformed")]
    [InlineData("null", "malformed")]
    [InlineData("""{"text":null}""", "malformed")]
    [InlineData("""{"keys":[null]}""", "malformed")]
    [InlineData("""{"keys":[{"label":"a"}]}""", "malformed")]
    [InlineData("""{"keys":[{"label":"a","leads_to":[{"action":"type","erases":-1}]}]}""", "malformed")]
    [InlineData("""{"format":2}""", "newer")]
    public void Anything_else_is_refused(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => KeyLayout.Parse(json)).Message, StringComparison.Ordinal);
}
