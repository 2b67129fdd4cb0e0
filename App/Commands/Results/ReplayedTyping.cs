using PhaseBci.App.Cli;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Commands.Results;

/// <summary>What a run typed, beside a replay of it. A replay has targets, and only the recording knows what they held.</summary>
internal sealed class ReplayedTyping
{
    private readonly RunSelection[] _recorded;
    private readonly bool _agrees;

    public ReplayedTyping(Recording recording, IEnumerable<Selection> replayed)
    {
        _recorded = [.. recording.TypingRecords().SelectMany(record => record.Selections)];
        _agrees = _recorded.Select(trial => trial.Selection.Target).SequenceEqual(replayed.Select(made => made.Target));
    }

    private string? Text => _recorded.LastOrDefault(trial => trial.Text is not null)?.Text;

    /// <summary>Adds the key and the text to each row, unless the replay strayed and so would have met other keys.</summary>
    public void Print(Terminal terminal, string[] headings, IEnumerable<string[]> rows)
    {
        if (_agrees && Text is not null)
        {
            terminal.Table(
                [.. headings, "Key", "Text"],
                rows.Zip(_recorded, (row, trial) => row.Concat([trial.Key ?? "", trial.Text ?? ""])));
            return;
        }

        terminal.Table(headings, rows);
        if (Text is not null)
        {
            terminal.Line($"The run itself selected otherwise, and typed: {Text}");
        }
    }
}
