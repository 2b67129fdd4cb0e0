using System.Text.Json;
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
        Assert.Equal(
            Enumerable.Range(0, 101).Select(trial => ids[trial % 2]),
            spelling.Bench.Announced.Select(json => JsonElement.Parse(json).GetProperty("model").GetString()));
        Assert.Equal(
            [(null, ids[0]), (ids[0], ids[1]), (ids[1], ids[0])],
            journal.OfType<JournalEntry.Swap>().Take(3).Select(swap => (swap.From, swap.Model)));
        Assert.Matches($@"\({ids[1]}\), in place of .*\({ids[0]}\)", spelling.Bench.Notes[0]);
        Assert.Equal([51, 50], ids.Select(id => spelling.Session.Score.Of(id)!.Trials));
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
        spelling.Models.Finish();
        Assert.Equal(new ShadowStatus("response", 8, 8), spelling.Models.Agreement);

        using SpellingBench fooled = Spelling(trials: 8);
        Model ofNoise = SpellingBench.Train(SpellingBench.Keypad, "etrca", Bench.Person with { Strength = 0 });
        fooled.Models.Accept(new Delivery(OrderKind.Shadow, fooled.Load(ofNoise, null)));
        fooled.Session.Run();
        fooled.Models.Finish();
        Assert.InRange(fooled.Models.Agreement!.Agreed, 0, 4);
        Assert.InRange(fooled.Models.Agreement.Hurried, 4, 8);
        Assert.Equal(alone.Session.Score.Selections, fooled.Session.Score.Selections);
    }

    [Fact]
    public void Where_the_targets_are_known_a_shadow_has_its_own_figures_and_a_test_of_the_difference()
    {
        using SpellingBench spelling = Spelling(trials: 12, cues: true);
        Model ofNoise = SpellingBench.Train(SpellingBench.Keypad, "etrca", Bench.Person with { Strength = 0 });
        spelling.Models.Accept(new Delivery(OrderKind.Shadow, spelling.Load(ofNoise, null)));
        spelling.Session.Run();
        spelling.Models.Finish();

        ShadowStatus shadow = spelling.Models.Agreement!;
        ModelScore inUse = spelling.Session.Score.Of(spelling.Models.Current.Id)!;
        Assert.Equal((12, 12), (shadow.Own.Trials, shadow.InUse.Trials));
        Assert.Equal(inUse.Accuracy, shadow.InUse.Accuracy, 9);
        Assert.Equal(inUse.SelectionS, shadow.InUse.SelectionS, 9);
        Assert.InRange(shadow.Own.Right, 0, 4);
        Assert.Equal(shadow.InUse.Right - shadow.Own.Right, shadow.InUse.AloneRight - shadow.Own.AloneRight);
        Assert.Contains("difference in accuracy is more than chance", shadow.Describe(), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_models_that_each_win_a_few_trials_differ_by_chance()
    {
        var shadow = new ShadowStatus("b") { Own = new(20, 18, AloneRight: 4, Sooner: 9), InUse = new(20, 15, 1, 11) };
        Assert.Equal(2 * (1 + 5) / 32.0, shadow.AccuracyP, 9);
        Assert.Matches(@"accuracy may be chance \(p = 0.375\), and that in time may be", shadow.Describe());
    }

    [Fact]
    public void A_swap_starts_the_accuracy_and_the_shadow_s_comparison_afresh()
    {
        using SpellingBench spelling = Spelling(trials: 6, cues: true);
        Model ofNoise = SpellingBench.Train(SpellingBench.Keypad, "etrca", Bench.Person with { Strength = 0 });
        spelling.Models.Accept(new Delivery(OrderKind.Shadow, spelling.Load(SpellingBench.Etrca.Value, null)));
        spelling.Models.SwapTo(spelling.Load(ofNoise, null));
        spelling.Session.Struck += _ =>
        {
            if (spelling.Session.Score.Selections.Count == 4)
            {
                Order(spelling, OrderKind.SwapBack);
            }
        };
        spelling.Session.Run();
        spelling.Models.Finish();

        SpellingStatus status = spelling.Bench.Run.Describe(new()).Spelling!;
        Assert.Equal((6, 1), (status.Selections, status.Accuracy));
        Assert.InRange(spelling.Session.Score.Of(ofNoise.Id)!.Accuracy, 0, 0.5);
        Assert.Equal((2, 2), (spelling.Models.Agreement!.Compared, status.ModelTrials));
        Assert.Contains("The count began again at the last swap.", status.Shadow!.Describe(), StringComparison.Ordinal);
        Assert.Equal([4, 2], spelling.Bench.Recording.CopyFigures()!.Models.Select(own => own.Trials));
    }

    [Fact]
    public void Every_order_is_answered_once_it_has_taken_effect_also_during_a_pause()
    {
        using SpellingBench spelling = Spelling(trials: 1);
        Queue<Order> orders = new([
            new(OrderKind.Pause), new(OrderKind.SwapBack), new(OrderKind.Swap, "nowhere.pbm"),
            new(OrderKind.Swap, spelling.Save(SpellingBench.Etrca.Value, "a.pbm")), new(OrderKind.Marker) { Text = "door" },
            new(OrderKind.Marker) { Text = SpellingBench.Keypad.Targets[0].Marker }, new(OrderKind.Resume)]);
        List<(bool Ok, int Swaps)> replies = [];
        void SendNext() => spelling.Bench.Orders.Enqueue(orders.Dequeue() with
        {
            Reply = error =>
            {
                replies.Add((error is null, spelling.Models.Swaps));
                if (orders.Count > 0)
                {
                    SendNext();
                }
            },
        });
        SendNext();
        spelling.Session.Run();

        Assert.Equal([(true, 0), (false, 0), (false, 0), (true, 1), (true, 1), (false, 1), (true, 1)], replies);
        Assert.Equal(["door", SpellingBench.Keypad.Trial.UnlabelledMarker], spelling.Bench.Markers.Select(marker => marker.Text));
    }

    [Fact]
    public void A_model_near_chance_or_of_another_subject_or_paradigm_is_flagged()
    {
        Model good = SpellingBench.Etrca.Value with { Subject = "s01" };
        Model ofNoise = SpellingBench.Train(SpellingBench.Keypad, "etrca", Bench.Person with { Strength = 0 });
        Assert.Empty(good.CautionsFor("S01", SpellingBench.Keypad));
        Assert.Matches("near chance", Assert.Single(ofNoise.CautionsFor("s01", SpellingBench.Keypad)));
        Assert.Matches("of subject 's01'", Assert.Single(good.CautionsFor("s02", SpellingBench.Keypad)));
        Assert.Matches("cannot decode", Assert.Single(good.CautionsFor("s01", BuiltInParadigms.Get("phase6"))));
        Assert.Matches("shows 'Mine'", Assert.Single(good.CautionsFor("s01", SpellingBench.Keypad with { Name = "Mine" })));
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

    private static SpellingBench Spelling(int trials, bool cues = false) => new(
        SpellingBench.Response.Value,
        new SpellingPlan { Goal = string.Concat(Enumerable.Repeat("159*26704#38", 9)), MostTrials = trials, Cues = cues },
        Speller.Plain(SpellingBench.Keypad));

    private static void Order(SpellingBench spelling, OrderKind kind, string? path = null)
    {
        spelling.Bench.Orders.Enqueue(new Order(kind, path));
        spelling.Bench.Run.Pump();
        spelling.AwaitDelivery();
    }
}
