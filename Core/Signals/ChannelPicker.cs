namespace PhaseBci.Core.Signals;

/// <summary>Chooses the channels to decode from, and finds them again by name in another stream or file.</summary>
[Experimental("PHASEBCI")]
public static class ChannelPicker
{
    private const int MostNamesListed = 40;

    /// <summary>
    /// A name of its own for each column: its label, <c>Ch3</c> where it has none, <c>Oz#5</c> where the label is taken.
    /// </summary>
    public static string[] Names(this SignalInfo signal)
    {
        var taken = new HashSet<string>();
        return [.. signal.Channels.Select((channel, column) =>
        {
            string name = string.IsNullOrWhiteSpace(channel.Label) ? $"Ch{column + 1}" : channel.Label.Trim();
            return taken.Add(ChannelLabels.Key(name)) ? name : $"{name}#{column + 1}";
        })];
    }

    /// <summary>
    /// The channels that are <paramref name="wanted"/>; else the occipital and parietal ones; else every electrode.
    /// </summary>
    /// <exception cref="InputException">There is no electrode.</exception>
    public static IReadOnlyList<string> Choose(this SignalInfo signal, IReadOnlyList<string> wanted)
    {
        string[] electrodes = [.. signal.Names().Where((_, column) => signal.Channels[column].Role() == ChannelRole.Electrode)];
        string[] posterior = [.. electrodes.Where(ChannelLabels.IsPosterior)];
        return wanted.Count > 0 ? wanted
            : posterior.Length > 0 ? posterior
            : electrodes.Length > 0 ? electrodes
            : throw new InputException(
                $"{signal.Source} has no EEG channel, only {List(signal.Names())}. Choose another source, or name the channels "
                + "to decode in the paradigm's 'channels'.");
    }

    /// <summary>The column of each name.</summary>
    /// <exception cref="InputException">A name is not there, is no EEG, or shares its column with another.</exception>
    public static int[] Find(this SignalInfo signal, IReadOnlyList<string> names)
    {
        string[] own = signal.Names();
        string[] keys = [.. own.Select(ChannelLabels.Key)];
        int[] columns = [.. names.Select(name => Array.IndexOf(keys, ChannelLabels.Key(name)))];
        if (columns.Contains(-1))
        {
            throw new InputException(
                $"{signal.Source} has no channel {List([.. names.Where((_, index) => columns[index] < 0)])}; it has {List(own)}. "
                + "Give its channels their right names, as with --rename 3=Oz, or calibrate with those that it has.");
        }

        foreach (int column in columns)
        {
            if (signal.Channels[column].Role() == ChannelRole.Technical)
            {
                throw new InputException(
                    $"'{own[column]}' of {signal.Source} is no electrode, so it is never decoded. Leave it out.");
            }

            if (columns.Count(column) > 1)
            {
                throw new InputException(
                    $"'{own[column]}' of {signal.Source} is asked for twice. Give each name a channel of its own.");
            }
        }

        return columns;
    }

    private static string List(string[] names) =>
        string.Join(", ", names.Take(MostNamesListed))
        + (names.Length > MostNamesListed ? $" and {names.Length - MostNamesListed} more" : "");
}
