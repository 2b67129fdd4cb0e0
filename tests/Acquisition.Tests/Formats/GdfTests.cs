using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Tests.Formats;

public class GdfTests
{
    private static readonly byte[] TwoTrials = SampleFiles.Gdf(
        (10, 33025), (15, 32779), (30, 32780), (40, 33026), (45, 32779), (70, 32779));

    [Fact]
    public void Samples_and_codes_are_read()
    {
        Loaded file = Loaded.From(TwoTrials);
        Assert.Equal(Enumerable.Range(0, 100).Select(sample => (float)sample), file.Values);
        Assert.Equal([(1, "33025"), (1.5, "32779"), (3, "32780")], file.Events[..3]);
    }

    [Fact]
    public void A_cut_file_keeps_its_whole_samples()
    {
        Assert.Equal(50, Loaded.From(TwoTrials[..(512 + 403)]).Recording.SampleCount);
        Loaded.From(TwoTrials[..^1]).Warns("event table");
    }

    [Fact]
    public void Rules_rename_every_event_or_the_first_after_a_cue()
    {
        Loaded file = Loaded.From(
            TwoTrials, new ReadOptions { EventRules = ["33025>32779=13Hz", "33026 > 32779 = =", "32780=end", "1=none"] });
        Assert.Equal(["33025", "13Hz", "end", "33026", "=", "32779"], file.Events.Select(marker => marker.Text));
        file.Warns("rule for '1' fits no event");
        Loaded.Refused("--event '33025' is no rule", () => Loaded.From(TwoTrials, new ReadOptions { EventRules = ["33025"] }));
    }

    [Fact]
    public void A_paradigm_of_label_codes_starts_its_trials_with_the_flicker()
    {
        var paradigm = new Paradigm { Name = "Codes", Targets = [new("a", "33025", 13), new("b", "33026", 21)] };
        Loaded file = Loaded.From(TwoTrials, new ReadOptions { Paradigm = paradigm });
        Assert.Equal([(1.5, "33025"), (4.5, "33026")], file.Events.Where(marker => paradigm.GazeOf(marker.Text) is not null));
    }

    [Fact]
    public void Label_codes_are_never_guessed_at_and_their_trials_have_an_unknown_target()
    {
        var paradigm = new Paradigm { Name = "Names", Targets = [new("a", "13Hz", 13), new("b", "21Hz", 21)] };
        Loaded file = Loaded.From(TwoTrials, new ReadOptions { Paradigm = paradigm });
        Assert.Equal(Loaded.From(TwoTrials).Events, file.Events);
        file.Warns("--event \"33025>32779=MARKER\" --event \"33026>32779=MARKER\"");
        Assert.Equal(
            [1.5, 4.5, 7],
            file.Events.Where(marker => file.Recording.Paradigm!.GazeOf(marker.Text) == Gaze.Unknown)
                .Select(marker => marker.Seconds));
    }

    [Fact]
    public void An_openvibe_recording_has_the_samples_and_trials_of_its_edf_copy()
    {
        Paradigm paradigm = SharedData.ParadigmOf("led3");
        string[] rules = ["33024>32779=rest", "33025>32779=13Hz", "33026>32779=21Hz", "33027>32779=17Hz"];
        Loaded gdf = Loaded.From(
            SharedData.PathOf("led3/s01a-original.gdf"), new ReadOptions { EventRules = rules, Paradigm = paradigm });
        Loaded edf = Loaded.From(SharedData.PathOf("led3/s01a.edf"));
        Assert.Equal(edf.Labels, gdf.Labels);

        // The copy is a thousand times larger, has 16 bits, and counts the events' samples from 0 where GDF counts from 1.
        Assert.InRange(edf.Values.Zip(gdf.Values, (copy, value) => Math.Abs(copy - (1000 * value))).Max(), 0, 0.01);
        (double Seconds, string Text)[] trials = [.. gdf.Events.Where(marker => paradigm.GazeOf(marker.Text) is not null)];
        Assert.Equal(edf.Events.Select(marker => marker.Text), trials.Select(marker => marker.Text));
        Assert.All(edf.Events.Zip(trials), pair => Assert.Equal(pair.First.Seconds - (1 / 256.0), pair.Second.Seconds, 1e-4));
    }
}
