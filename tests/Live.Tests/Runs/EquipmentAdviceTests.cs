using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Tests.Runs;

/// <summary>A run that selects nothing names a poor electrode or missed frames, in place of a guess about the person.</summary>
public sealed class EquipmentAdviceTests
{
    private const double RunSeconds = 45;

    private static readonly Paradigm Keypad = SpellingBench.Keypad.ForSelecting();
    private static readonly SubjectOptions LooseOz = Bench.Person with { Faults = new() { LooseElectrode = "Oz" } };
    private static readonly string[] Guesses = ["Nobody seems", "Alpha is strong", "too weak"];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_loose_electrode_is_named_once(bool selfPaced)
    {
        using var bench = new Bench(Keypad, LooseOz);

        Told told = Spell(bench, SpellingBench.Response.Value, selfPaced);

        string note = Assert.Single(bench.Notes, note => note.Contains("The electrode Oz is poor", StringComparison.Ordinal));
        Assert.Equal(note, told.Console[^1]);
        Assert.DoesNotContain(bench.Notes, IsGuess);
    }

    [Fact]
    public void It_is_named_also_by_a_run_whose_decoder_has_no_diagnosis()
    {
        using var bench = new Bench(Keypad, LooseOz);

        Spell(bench, SpellingBench.Etrca.Value);

        Assert.Contains(bench.Notes, note => note.Contains("The electrode Oz is poor", StringComparison.Ordinal));
    }

    [Fact]
    public void One_that_was_switched_off_is_not_blamed()
    {
        using var bench = new Bench(Keypad, LooseOz, new SignalEdits { Off = ["Oz"] });

        Spell(bench, SpellingBench.Response.Value);

        Assert.Contains(bench.Notes, IsGuess);
        Assert.DoesNotContain(bench.Notes, note => note.Contains("Oz", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Missed_frames_are_told_to_the_operator_and_the_subject(bool selfPaced)
    {
        using var bench = new Bench(Keypad);

        Told told = Spell(bench, SpellingBench.Response.Value, selfPaced, missEvery: _ => 2);

        string note = Assert.Single(bench.Notes, note => note.Contains("of its frames", StringComparison.Ordinal));
        Assert.Matches(@"missed [23]\d % of its frames.*Close other programs", note);
        Assert.Equal((note, SubjectLines.MissedFrames.English), (told.Console[^1], told.Subject[^1]));
        Assert.DoesNotContain(bench.Notes, IsGuess);
    }

    [Fact]
    public void Frames_that_were_missed_long_ago_are_no_longer_blamed()
    {
        using var bench = new Bench(Keypad);

        Told told = Spell(bench, SpellingBench.Response.Value, missEvery: seconds => seconds < 20 ? 4 : null);

        Assert.Contains(told.Console, advice => advice.Contains("of its frames", StringComparison.Ordinal));
        Assert.True(IsGuess(told.Console[^1]), told.Console[^1]);
    }

    [Fact]
    public void Nothing_is_blamed_while_the_subject_types()
    {
        using var bench = new Bench(Keypad, Bench.Person with { Text = string.Concat(Enumerable.Repeat("159", 30)) });

        Told told = Spell(bench, SpellingBench.Response.Value, missEvery: _ => 12);

        Assert.InRange(bench.Run.Screen.MissedFrames / (double)bench.Frames.Count(frame => frame.Flickers), 0.06, 0.1);
        Assert.Empty(told.Console);
    }

    private static bool IsGuess(string advice) => Guesses.Any(guess => advice.Contains(guess, StringComparison.Ordinal));

    /// <summary><paramref name="missEvery"/> gives, for a time in the run, the flips between missed refreshes.</summary>
    private static Told Spell(Bench bench, Model model, bool selfPaced = false, Func<double, int?>? missEvery = null)
    {
        var options = new DecodingOptions { Adapt = true, SelfPaced = selfPaced };
        var loaded = LoadedModel.ForSpelling(model, null, Keypad, bench.Run.Decoder.Signal, options);
        var models = new ModelStore(bench, bench, loaded);
        double startSeconds = bench.NowSeconds;
        var plan = new SpellingPlan { SelfPaced = selfPaced, Until = () => bench.NowSeconds > startSeconds + RunSeconds };
        var told = new Told([], []);
        bench.EachFrame = () =>
        {
            bench.Display.MissEvery = bench.Run.Screen.IsReady ? missEvery?.Invoke(bench.NowSeconds - startSeconds) : null;
            told.Subject.Add(bench.Run.Screen.Scene.Status);
            told.Console.AddRange(bench.Run.Describe(new RunStatus()).Spelling?.Diagnosis is { } advice ? [advice] : []);
        };

        new SpellingSession(bench.Run, Keypad, Speller.Plain(Keypad), models, plan).Run();
        return told;
    }

    private sealed record Told(List<string> Console, List<string> Subject);
}
