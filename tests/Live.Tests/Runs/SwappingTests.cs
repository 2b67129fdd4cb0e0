using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;

namespace PhaseBci.Live.Tests.Runs;

public class SwappingTests
{
    [Fact]
    public void Each_of_a_hundred_swaps_takes_over_between_two_selections_and_replay_follows()
    {
        using SpellingBench spelling = Spelling(trials: 101);
        string[] paths =
            [spelling.Save(SpellingBench.Etrca.Value, "a.pbm"), spelling.Save(SpellingBench.Response.Value, "b.pbm")];
        spelling.Session.Struck += _ => Order(spelling, OrderKind.Swap, paths[spelling.Models.Swaps % 2]);
        spelling.Session.Run();

        Assert.Equal(100, spelling.Models.Swaps);
        IReadOnlyList<JournalEntry> journal = spelling.Bench.Recording.ReadJournal();
        string[] ids = [SpellingBench.Response.Value.Id, SpellingBench.Etrca.Value.Id];
        Assert.Equal(
            Enumerable.Range(0, 101).Select(trial => ids[trial % 2]),
            journal.OfType<JournalEntry.Trial>().Select(trial => trial.Model));
        Assert.Equal(ids, journal.OfType<JournalEntry.StoredModel>().Select(stored => stored.Id));
        spelling.AssertReplayAgrees();
    }

    [Fact]
    public void Replacing_the_file_swaps_the_model_and_one_step_goes_back()
    {
        using SpellingBench spelling = Spelling(trials: 3);
        List<string> decoders = [];
        spelling.Session.Struck += _ =>
        {
            decoders.Add(spelling.Models.Current.Model.Decoder);
            if (decoders.Count == 1)
            {
                File.Move(spelling.Save(SpellingBench.Etrca.Value, "new.pbm"), spelling.ModelPath, overwrite: true);
                spelling.AwaitDelivery();
            }
            else
            {
                Order(spelling, OrderKind.SwapBack);
            }
        };
        spelling.Session.Run();
        Assert.Equal(["response", "etrca", "response"], decoders);
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("flipped")]
    [InlineData("missing")]
    [InlineData("other paradigm")]
    [InlineData("other rate")]
    [InlineData("other channels")]
    public void An_unfit_model_is_refused_with_the_reason_and_the_old_one_goes_on(string fault)
    {
        using SpellingBench spelling = Spelling(trials: 2);
        string path = spelling.Save(
            fault switch
            {
                "other paradigm" => SpellingBench.Train(BuiltInParadigms.Get("frequency5"), "cca"),
                "other rate" => SpellingBench.Train(SpellingBench.Keypad, "cca", Bench.Person with { SampleRateHz = 300 }),
                "other channels" => SpellingBench.Train(SpellingBench.Keypad, "cca", Bench.Person with { Electrodes = 20 }),
                _ => SpellingBench.Etrca.Value,
            },
            "unfit.pbm");
        byte[] bytes = File.ReadAllBytes(path);
        bytes[^100] ^= (byte)(fault == "flipped" ? 1 : 0);
        File.WriteAllBytes(path, fault == "cut" ? bytes[..(bytes.Length / 2)] : bytes);
        spelling.Session.Struck += _ => Order(spelling, OrderKind.Swap, fault == "missing" ? path + ".gone" : path);
        spelling.Session.Run();

        Assert.Equal((0, "15"), (spelling.Models.Swaps, spelling.Speller.Text));
        Assert.Matches(
            @"^The new model was refused, and response from live\.pbm goes on\. .{40,}", Assert.Single(spelling.Bench.Notes));
    }

    [Fact]
    public void A_shadow_is_compared_on_every_selection_and_decides_none()
    {
        using SpellingBench alone = Spelling(trials: 8);
        alone.Session.Run();
        using SpellingBench spelling = Spelling(trials: 8);
        spelling.Models.Accept(new Delivery(OrderKind.Shadow, spelling.Load(SpellingBench.Response.Value, null)));
        spelling.Session.Run();
        Assert.Equal(new ShadowStatus("response", 8, 8), spelling.Models.Agreement);

        using SpellingBench fooled = Spelling(trials: 8);
        Model ofNoise = SpellingBench.Train(SpellingBench.Keypad, "etrca", Bench.Person with { Strength = 0 });
        fooled.Models.Accept(new Delivery(OrderKind.Shadow, fooled.Load(ofNoise, null)));
        fooled.Session.Run();
        Assert.InRange(fooled.Models.Agreement!.Agreed, 0, 4);
        Assert.InRange(fooled.Models.Agreement.Hurried, 4, 8);
        Assert.Equal(alone.Session.Score.Selections, fooled.Session.Score.Selections);
    }

    [Fact]
    public void A_file_counts_as_replaced_only_once_it_has_stopped_changing()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("m"), "old");
        var watched = new WatchedFile(folder.PathOf("m"));
        Assert.False(watched.WasReplaced());
        File.WriteAllText(watched.Path, "h");
        Assert.False(watched.WasReplaced());
        File.AppendAllText(watched.Path, "alf, then whole");
        Assert.Equal([false, true, false], Enumerable.Range(0, 3).Select(_ => watched.WasReplaced()));
    }

    private static SpellingBench Spelling(int trials) => new(
        SpellingBench.Response.Value,
        new SpellingPlan { Goal = string.Concat(Enumerable.Repeat("159*26704#38", 9)), MostTrials = trials },
        Speller.Plain(SpellingBench.Keypad));

    private static void Order(SpellingBench spelling, OrderKind kind, string? path = null)
    {
        spelling.Bench.Orders.Enqueue(new Order(kind, path));
        spelling.Bench.Run.Pump();
        spelling.AwaitDelivery();
    }
}
