using System.Text.Json;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Live.Journal;

/// <summary>Journal entries to and from the JSON texts that a recording holds.</summary>
[Experimental("PHASEBCI")]
public static class RunJournal
{
    public static string ToJson(this JournalEntry entry) => JsonSerializer.Serialize(entry, Json.OneLine);

    public static IReadOnlyList<JournalEntry> ReadJournal(this Recording recording) =>
        [.. recording.Journal.Select(text => Parse(text.Text, recording.Signal.Source))];

    /// <summary>The first entry alone, so that stored models are not parsed for nothing.</summary>
    public static JournalEntry.Run? ReadRun(this Recording recording) =>
        recording.Journal is [var first, ..] ? Parse(first.Text, recording.Signal.Source) as JournalEntry.Run : null;

    private static JournalEntry Parse(string json, string source)
    {
        try
        {
            JournalEntry entry = JsonSerializer.Deserialize<JournalEntry>(json, Json.OneLine) ?? throw new JsonException();
            return entry is JournalEntry.Run { Format: > JournalEntry.Run.CurrentFormat }
                ? throw new InputException($"{source} was recorded by a newer PhaseBci. Update PhaseBci to open it.")
                : entry;
        }
        catch (Exception damage) when (damage is JsonException or NotSupportedException)
        {
            throw new InputException(
                $"The journal in {source} is damaged or of a newer PhaseBci. Use an intact copy, or update.", damage);
        }
    }
}
