using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Formats.Bci2000;

/// <summary>Turns each step of a state to a value other than zero into an event.</summary>
internal static class Bci2000Events
{
    // A state that changes more often than this is a measurement, such as a cursor's place.
    private const double MostEventsPerSecond = 4;
    private const int FewEvents = 100;

    private static readonly string[] CodeStates = ["StimulusCode", "TargetCode"];
    private static readonly string[] NoEvents = ["SourceTime", "StimulusTime", "Running", "Recording"];

    /// <summary>The state that holds the codes gives plain numbers, and the others such texts as <c>Feedback/1</c>.</summary>
    public static List<Marker> Read(Bci2000Header header, RecordLayout layout, double rateHz, string? named)
    {
        Bci2000State[] states = [.. header.States.Where(state => Is(state, named) || !NoEvents.Contains(state.Name))];
        bool none = named?.Equals("none", StringComparison.OrdinalIgnoreCase) == true;
        if (named is not null && !none && !states.Any(state => Is(state, named)))
        {
            throw new InputException(
                $"{layout.File.Name} has no state '{named}'. "
                + $"Give --marker-column one of {Listing.Of(states.Select(state => state.Name))}.");
        }

        long mostSteps = FewEvents + (long)(MostEventsPerSecond * layout.Records / rateHz);
        List<(long Sample, ulong Value)>[] steps = Steps(
            header, layout, states, state => Is(state, named) || CodeStates.Contains(state.Name) ? long.MaxValue : mostSteps);
        string? codes = named
            ?? CodeStates.FirstOrDefault(name => states.Zip(steps).Any(pair => Is(pair.First, name) && pair.Second.Count > 0));
        return
        [
            .. from pair in states.Zip(steps)
               from step in pair.Second
               let text = Is(pair.First, codes) ? $"{step.Value}" : $"{pair.First.Name}/{step.Value}"
               orderby step.Sample
               select new Marker(step.Sample / rateHz, text),
        ];
    }

    private static bool Is(Bci2000State state, string? name) => state.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static List<(long, ulong)>[] Steps(
        Bci2000Header header, RecordLayout layout, Bci2000State[] states, Func<Bci2000State, long> mostSteps)
    {
        List<(long, ulong)>[] steps = [.. states.Select(_ => new List<(long, ulong)>())];
        long[] left = [.. states.Select(mostSteps)];
        byte[] before = new byte[header.StateBytes];
        var cursor = new FileCursor(layout.File);
        for (long sample = 0; sample < layout.Records; sample++)
        {
            cursor.Position = layout.StartByte + ((sample + 1) * layout.RecordBytes) - header.StateBytes;
            ReadOnlySpan<byte> vector = cursor.Take(header.StateBytes);
            if (vector.SequenceEqual(before))
            {
                continue;
            }

            for (int i = 0; i < states.Length; i++)
            {
                if (ValueOf(states[i], vector) is not 0 and var value && value != ValueOf(states[i], before) && left[i]-- > 0)
                {
                    steps[i].Add((sample, value));
                }
            }

            vector.CopyTo(before);
        }

        return [.. steps.Select((own, i) => left[i] < 0 ? [] : own)];
    }

    private static ulong ValueOf(Bci2000State state, ReadOnlySpan<byte> vector)
    {
        UInt128 bits = 0;
        for (int place = (state.FirstBit + state.Bits - 1) / 8; place >= state.FirstBit / 8; place--)
        {
            bits = (bits << 8) | vector[place];
        }

        return (ulong)(bits >> (state.FirstBit % 8)) & (ulong.MaxValue >> (64 - state.Bits));
    }
}
