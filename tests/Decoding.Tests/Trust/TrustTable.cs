using PhaseBci.Core.Paradigms;
using static PhaseBci.Decoding.Tests.Trust.PublicSets;

namespace PhaseBci.Decoding.Tests.Trust;

/// <summary>
/// The rows of the manual's table of trust: every public set, under the rule that ships. The tests hold the same rows.
/// </summary>
internal static class TrustTable
{
    public static OrderedDictionary<string, Func<Tally>> Rows { get; } = new()
    {
        ["gaze12-cued"] = () => PacedAfter("gaze12", "*-cued.edf", "*-paced.edf"),
        ["gaze12"] = () => Paced("gaze12", "*-paced.edf"),
        ["gaze12-self-paced"] = () => SelfPaced("gaze12", "*-cued.edf", "*-free.edf"),
        ["gaze12-self-paced-uncued"] = () => SelfPaced("gaze12", null, "*-free.edf"),
        ["jfpm12"] = () => Paced("jfpm12", "*.edf"),
        ["rest"] = () => Replayed("rest", "*.edf"),
        ["rest-self-paced"] = () => SelfPaced("rest", null, "*.edf"),
        ["screen-leak"] = () => Paced("hard12", "screen-leak.edf"),
        ["steady-line"] = () => Paced("hard12", "steady-line.edf"),
        ["long-lag"] = () => Paced("hard12", "long-lag.edf"),
        ["wrong-frequencies"] = () => Replayed("jfpm12", "*.edf", WrongFrequencies()),
        ["dry32"] = () => Paced("dry32", "*.edf", cued: 8),
        ["dry32-block"] = () => Paced("dry32", "*.edf", cued: 32),
        ["cyton32"] = () => PacedAfter("cyton32", "day1*.edf", "day2*.edf"),
        ["phase6"] = () => Paced("phase6", "*.edf", cued: 24),
        ["mseq16"] = () => Paced("mseq16", "*.edf", cued: 10),
        ["gold25"] = () => Paced("gold25", "*.edf"),
        ["gaze4"] = () => Paced("gaze4", "*.edf"),
        ["gaze4-self-paced"] = () => SelfPaced("gaze4", null, "*.edf"),
        ["unicorn4"] = () => Paced("unicorn4", "*.edf"),
        ["led3"] = () => PacedAfter("led3", "s??a.edf", "s??b.edf", Shipped with { WindowSeconds = 4 }),
        ["led3-self-paced"] = () => SelfPaced("led3", "s??a.edf", "s??b.edf"),
        ["harmonic6"] = () => Paced("harmonic6", "*.xdf", request: Shipped with { WindowSeconds = 4 }),
        ["muse2"] = () => Paced("muse2", "*.csv"),
    };

    private static Paradigm WrongFrequencies() =>
        ParadigmReader.Parse(File.ReadAllText(SharedData.PathOf("hard12/wrong-frequencies.toml")), "wrong-frequencies.toml");
}
