using System.Text.Json;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

public sealed class TypingCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    private string Sentences => _shell.Write("sentences.txt", "Thank  you!\r\n\r\n12\r\nI’m here.\r\n");

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void Score_text_counts_the_cleaned_sentences_and_without_a_model_all_28_signs_are_alike()
    {
        JsonElement none = _shell.Json("score-text", Sentences, "--language-model", "none");
        Assert.Equal("thank you i'm here ".Length, none.GetProperty("characters").GetInt32());
        Assert.Equal(Math.Log2(28), none.GetProperty("bits_per_char").GetDouble(), 9);
        Assert.InRange(_shell.Json("score-text", Sentences).GetProperty("bits_per_char").GetDouble(), 0.1, 2);
    }

    [Fact]
    public void Copy_text_charges_each_selection_its_latency_its_window_and_half_a_second()
    {
        string table = _shell.Table("a.csv", BuiltInParadigms.Get("frequency5"), blocks: 2);
        JsonElement typed = _shell.Json("evaluate", table, "--paradigm", "frequency5", "--window", "2", "--copy-text", Sentences);
        Assert.Equal(19, typed.GetProperty("characters").GetInt32());
        double perMinute = typed.GetProperty("chars_per_min").GetDouble() * typed.GetProperty("selections_per_char").GetDouble();
        Assert.Equal(0.14 + 2 + 0.5, 60 / perMinute, 0.01);
    }

    [Fact]
    public void Inspect_tells_a_board_from_a_paradigm_and_says_what_each_key_does()
    {
        string board = _shell.Write("room.toml", "[[key]]\nlabel = 'Lamp [on]'\nsay = 'Light, please.'\n");
        Assert.Contains("Lamp [on]: says “Light, please.”", _shell.Run("inspect", board).Output, StringComparison.Ordinal);
        Assert.Equal("Needs", _shell.Json("inspect", "needs").GetProperty("name").GetString());
    }

    [Theory]
    [InlineData("spell --gap 0.4", "from 0.5")]
    [InlineData("spell --dock middle", "left, right, top, bottom")]
    [InlineData("evaluate FILE --model FILE --copy-text FILE", "--copy-text")]
    [InlineData("evaluate FILE --dataset beta --copy-text FILE", "--copy-text")]
    [InlineData("score-text FILE --language-model FILE", "line 4")]
    public void A_wrong_option_is_refused_with_the_cause(string command, string cause)
    {
        ProcessResult run = _shell.Run([.. command.Split(' ').Select(word => word == "FILE" ? Sentences : word)]);
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }
}
