using PhaseBci.Core.Paradigms;

namespace PhaseBci.Core.Tests.Paradigms;

public class ParadigmReaderTests
{
    private const string TwoTargets = """
        [[target]]
        label = "a"
        frequency_hz = 10
        [[target]]
        label = "b"
        frequency_hz = 12
        """;

    public static TheoryData<string> BuiltIn => [.. BuiltInParadigms.Names];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void A_written_paradigm_reads_back_the_same(string name)
    {
        Paradigm paradigm = BuiltInParadigms.Get(name) with { Name = "\"Quoted\" \\ две\nlines" };
        Paradigm again = ParadigmReader.Parse(paradigm.ToToml(), "again");
        Assert.Equal(paradigm.Targets, again.Targets);
        Assert.Equal(paradigm, again with { Targets = paradigm.Targets, Channels = paradigm.Channels });
    }

    [Theory]
    [InlineData("jfpm12", 12, true)]
    [InlineData("phase6", 6, true)]
    [InlineData("mseq16", 16, true)]
    [InlineData("gold25", 25, true)]
    [InlineData("led3", 3, false)]
    [InlineData("harmonic6", 6, false)]
    [InlineData("muse2", 2, false)]
    public void The_public_recordings_paradigms_load(string set, int targets, bool phaseLocked)
    {
        Paradigm paradigm = SharedData.ParadigmOf(set);
        Assert.Equal((targets, phaseLocked), (paradigm.Targets.Count, paradigm.PhaseLocked));
    }

    [Theory]
    [InlineData("name = \"x\"\nwavefrom = \"sine\"\n", "line 2: unknown key 'wavefrom'. Did you mean 'waveform'?")]
    [InlineData("[trial]\nstimulus = 2\n", "line 2: unknown key 'stimulus'. Did you mean 'stimulus_s'?")]
    [InlineData("[trail]\n", "line 1: unknown key 'trail'. Did you mean 'trial'?")]
    [InlineData("waveform = \"saw\"\n", "there is no waveform 'saw'")]
    [InlineData("refresh_hz = \"60\"\n", "'refresh_hz' must be a number")]
    [InlineData("refresh_hz = nan\n", "'refresh_hz' must be a number")]
    [InlineData("name = \n", "not valid TOML")]
    [InlineData("format = 3\nnew_key = 1\n", "newer PhaseBci")]
    [InlineData("[[target]]\nlabel = \"a\"\nfrequency_hz = 8\n", "two targets have the label 'a'")]
    [InlineData("[[target]]\nlabel = \"c\"\n", "'frequency_hz' is missing")]
    [InlineData("[[target]]\nlabel = \"c\"\nfrequency_hz = 8\npattern = [\"#.\", \"#\"]\n", "line 4: A pattern is")]
    [InlineData("[display]\ncolours = [\"#000\", \"#f00\"]\n", "line 2: #ff0000 is a saturated red")]
    [InlineData("[display]\ncolours = [\"#601818\", \"#fff\"]\n", "line 2: #601818 is a saturated red")]
    [InlineData("[display]\ncolours = [\"#fff\", \"#FFFFFF\"]\n", "line 2: Both colours are #ffffff")]
    [InlineData("[display]\ncolours = [\"black\", \"#fff\"]\n", "line 2: 'black' is no colour")]
    [InlineData("[display]\ncolours = [\"#fff\"]\n", "line 2: give two colours")]
    public void A_mistake_is_named_with_its_line(string start, string expected) => Assert.Contains(
        expected, Assert.Throws<InputException>(() => ParadigmReader.Parse(start + TwoTargets, "p.toml")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Inline_tables_and_dotted_keys_mean_what_tables_do()
    {
        Paradigm paradigm = ParadigmReader.Parse(
            "trial.stimulus_s = 2\ntarget = [{ label = \"a\", frequency_hz = 10 }, { label = \"b\", frequency_hz = 12 }]", "p");
        Assert.Equal(ParadigmReader.Parse(TwoTargets, "p").Targets, paradigm.Targets);
        Assert.Equal(2, paradigm.Trial.StimulusSeconds);
    }
}
