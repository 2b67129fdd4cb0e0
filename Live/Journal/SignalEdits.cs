using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Live.Journal;

/// <summary>The operator's corrections to what a stream or file says about itself. What is recorded stays as it came.</summary>
[Experimental("PHASEBCI")]
public sealed record SignalEdits
{
    public static SignalEdits None { get; } = new();

    /// <summary>New labels, by the old label or the column's number from 1.</summary>
    public IReadOnlyDictionary<string, string> Renames { get; init; } = new Dictionary<string, string>();

    /// <summary>The channels that are switched off, named likewise.</summary>
    public IReadOnlyList<string> Off { get; init; } = [];

    /// <summary>The rate to believe instead of the declared one.</summary>
    public double? RateHz { get; init; }

    public SignalInfo Apply(SignalInfo signal)
    {
        Channel[] channels = [.. signal.Channels];
        foreach ((string name, string label) in Renames)
        {
            channels[Column(signal, name)] = channels[Column(signal, name)] with { Label = label };
        }

        RefuseNamesakes(signal, channels);
        foreach (int column in ColumnsOff(signal))
        {
            channels[column] = channels[column] with { Type = "Misc" };
        }

        return signal with { Channels = channels, SampleRateHz = RateHz ?? signal.SampleRateHz };
    }

    /// <param name="recording">What to correct.</param>
    /// <param name="silence">False keeps the samples of switched-off channels, for a copy that must be whole.</param>
    public Recording Apply(Recording recording, bool silence)
    {
        int[] off = silence ? ColumnsOff(recording.Signal) : [];
        return recording with
        {
            Signal = Apply(recording.Signal),
            OpenSamples = () => new Silencer(recording.OpenSamples(), off),
        };
    }

    public int[] ColumnsOff(SignalInfo signal) => [.. Off.Select(name => Column(signal, name))];

    /// <summary>A model that names a switched-off channel then finds it flat, and does without it.</summary>
    public static void Silence(SampleBlock block, int[] columns)
    {
        foreach (int column in columns)
        {
            for (int sample = 0; sample < block.Count; sample++)
            {
                block[sample][column] = 0;
            }
        }
    }

    public static int Column(SignalInfo signal, string name)
    {
        string[] names = signal.Names();
        int column = Array.FindIndex(names, known => ChannelLabels.Key(known) == ChannelLabels.Key(name));
        return column >= 0 ? column
            : int.TryParse(name, out int number) && number >= 1 && number <= names.Length ? number - 1
            : throw new InputException(
                $"{signal.Source} has no channel '{name}'. Give a column's number, or one of {string.Join(", ", names)}.");
    }

    // A model takes the first channel of a name, which need not be the one that was meant.
    private void RefuseNamesakes(SignalInfo signal, Channel[] renamed)
    {
        foreach ((string name, string label) in Renames)
        {
            if (renamed.Count(channel => ChannelLabels.Key(channel.Label) == ChannelLabels.Key(label)) > 1)
            {
                throw new InputException(
                    $"Renaming '{name}' gives {signal.Source} two channels called '{label}'. Rename the other one too.");
            }
        }
    }

    private sealed class Silencer(ISampleReader source, int[] columns) : ISampleReader
    {
        public bool Read(SampleBlock block)
        {
            bool any = source.Read(block);
            Silence(block, columns);
            return any;
        }

        public void Dispose() => source.Dispose();
    }
}
