using System.Collections.Concurrent;
using PhaseBci.Core;
using PhaseBci.Live.Spelling.Output;

namespace PhaseBci.Live.Tests.Spelling;

public sealed class TypedTextFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _warnings = [];

    private string Typed => _folder.PathOf("typed.txt");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void At_every_moment_the_file_holds_one_whole_version_without_being_closed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not replace a file that is being read all the time.");
        using var file = new TypedTextFile(Typed, _warnings.Enqueue);
        string before = "";
        foreach (string text in Enumerable.Range(0, 10).Select(version => new string((char)('α' + version), 20_000 - version)))
        {
            file.Save(text);
            Eventually.True(
                () => File.Exists(Typed) && TypedTextFile.ReadUnfinished(Typed) is var found
                    && (found == text || Unchanged(found)),
                "the text is saved");
            before = text;
        }

        Assert.Empty(_warnings);

        bool Unchanged(string found)
        {
            Assert.Equal(before, found);
            return false;
        }
    }

    [Fact]
    public void A_new_run_goes_on_from_the_last_line()
    {
        using (var file = new TypedTextFile(Typed, _warnings.Enqueue))
        {
            file.Save("good morning\ni would ");
        }

        Assert.Equal("i would ", TypedTextFile.ReadUnfinished(Typed));
        Assert.Equal([Typed], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void An_existing_file_is_never_replaced()
    {
        File.WriteAllText(Typed, "precious");
        Assert.Throws<InputException>(() => new TypedTextFile(Typed, _warnings.Enqueue));
        Assert.Equal("precious", File.ReadAllText(Typed));
    }

    [Fact]
    public void Nothing_is_written_before_the_first_change_and_a_file_that_came_meanwhile_stays()
    {
        using (var file = new TypedTextFile(Typed, _warnings.Enqueue))
        {
            Assert.Empty(Directory.GetFiles(_folder.Root));
            File.WriteAllText(Typed, "precious");
            file.Save("a");
        }

        Assert.Equal("precious", File.ReadAllText(Typed));
        Assert.Single(_warnings);
    }

    [Fact]
    public void Two_runs_that_chose_the_same_name_each_keep_their_text()
    {
        string second = _folder.PathOf("typed-2.txt");
        string FreePath() => File.Exists(Typed) ? second : Typed;
        using TypedTextFile one = new(FreePath, _warnings.Enqueue) { Patience = Eventually.Limit };
        using TypedTextFile other = new(FreePath, _warnings.Enqueue) { Patience = Eventually.Limit };

        one.SaveNow("a");
        other.SaveNow("x");
        one.SaveNow("ab");
        other.SaveNow("xy");

        Assert.Equal(("ab", "xy"), (File.ReadAllText(Typed), File.ReadAllText(second)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_failed_save_is_reported_and_the_next_one_mends_it()
    {
        using (var file = new TypedTextFile(Typed, _warnings.Enqueue))
        {
            Directory.CreateDirectory($"{Typed}.{Environment.ProcessId}.new");
            file.Save("a");
            Eventually.True(() => !_warnings.IsEmpty, "a warning");
            Directory.Delete($"{Typed}.{Environment.ProcessId}.new");
            file.Save("ab");
        }

        Assert.Contains(Typed, _warnings.Single(), StringComparison.Ordinal);
        Assert.Equal("ab", File.ReadAllText(Typed));
    }
}
