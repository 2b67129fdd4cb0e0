using System.Text.Json;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

public sealed class LearningCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Evaluate_scores_every_trial_but_the_cued_and_its_means_are_those_of_its_selections()
    {
        string table = Table("a.csv", blocks: 3);
        JsonElement all = Learn("evaluate", table);
        JsonElement cued = Learn("evaluate", table, "--cued", "5");

        Assert.Equal((15, 10), (all.GetProperty("trials").GetInt32(), cued.GetProperty("trials").GetInt32()));
        Assert.Equal(all.Labels("truth").Skip(5), cued.Labels("truth"));
        Assert.Equal(cued.Labels("truth"), cued.Labels());
        Assert.Equal(1, cued.GetProperty("accuracy").GetDouble());
        Assert.Equal(cued.OfSelections("confidence").Average(), cued.GetProperty("confidence").GetDouble(), 1e-5);
        Assert.Equal(cued.OfSelections("selection_s").Average(), cued.GetProperty("selection_s").GetDouble(), 1e-5);
    }

    [Fact]
    public void With_test_files_all_of_the_first_are_cued()
    {
        (string first, string second) = (Table("a.csv", blocks: 1), Table("b.csv", blocks: 2, session: 1));
        JsonElement tested = Learn("evaluate", first, "--test", second);

        Assert.Equal(10, tested.GetProperty("trials").GetInt32());
        JsonElement counted = Learn("evaluate", first, second, "--cued", "5");
        Assert.Equal(counted.OfSelections("selection_s"), tested.OfSelections("selection_s"));
    }

    [Fact]
    public void Decode_from_nothing_selects_what_and_when_evaluate_does()
    {
        string table = Table("a.csv", blocks: 2);
        (JsonElement scored, JsonElement decoded) = (Learn("evaluate", table), Learn("decode", table));

        Assert.Equal(scored.Labels(), decoded.Labels());
        Assert.Equal(scored.OfSelections("selection_s"), decoded.OfSelections("selection_s"));
    }

    [Fact]
    public void A_head_start_from_another_day_shortens_the_first_trials()
    {
        string earlier = _shell.PathOf("earlier.pbm");
        _shell.Json("train", Table("a.csv", blocks: 3), "--paradigm", "frequency5", "--decoder", "response", "--out", earlier);
        string table = Table("b.csv", blocks: 1, session: 1);
        JsonElement helped = Learn("evaluate", table, "--start-from", earlier);

        Assert.Equal(helped.Labels("truth"), helped.Labels());
        double aloneSeconds = Learn("evaluate", table).OfSelections("selection_s").Sum();
        Assert.InRange(helped.OfSelections("selection_s").Sum(), 0, 0.9 * aloneSeconds);
    }

    [Fact]
    public void Copy_text_with_no_calibration_types_it_all_and_a_longer_gap_costs_its_length()
    {
        string[] arguments = ["evaluate", Table("a.csv", blocks: 8), "--copy-text", _shell.Write("text.txt", "thank you\n")];
        static double SecondsEach(JsonElement typed) =>
            60 / typed.GetProperty("chars_per_min").GetDouble() / typed.GetProperty("selections_per_char").GetDouble();

        JsonElement usual = Learn(arguments);
        Assert.Equal("thank you ".Length, usual.GetProperty("characters").GetInt32());
        Assert.Equal(0.5, SecondsEach(Learn([.. arguments, "--gap", "1"])) - SecondsEach(usual), 1e-3);
    }

    [Theory]
    [InlineData("evaluate FILE --paradigm frequency5 --cued 3", "--adapt")]
    [InlineData("evaluate FILE --paradigm frequency5 --adapt --folds 2", "--folds")]
    [InlineData("evaluate FILE --paradigm frequency5 --adapt --cued 5", "Cue fewer")]
    [InlineData("evaluate FILE --paradigm frequency5 --adapt --decoder etrca", "response")]
    [InlineData("evaluate FILE --paradigm frequency5 --adapt --start-from ETRCA", "etrca")]
    [InlineData("decode FILE --paradigm frequency5", "--adapt")]
    [InlineData("spell --no-adapt --start-from ETRCA", "--no-adapt")]
    public void What_cannot_be_learnt_is_refused_with_the_cause(string command, string cause)
    {
        string table = Table("a.csv", blocks: 1);
        string etrca = Repository.PathOf("tests/Fixtures/model-1.pbm");
        ProcessResult run =
            _shell.Run([.. command.Split(' ').Select(word => word == "FILE" ? table : word == "ETRCA" ? etrca : word)]);

        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private string Table(string name, int blocks, int session = 0) =>
        _shell.Table(name, BuiltInParadigms.Get("frequency5"), blocks, session);

    private JsonElement Learn(params string[] arguments) =>
        _shell.Json([.. arguments, "--paradigm", "frequency5", "--adapt", "--stop"]);
}
