using System.Globalization;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Live.Selecting;

/// <summary>Finds the events in a column of a running signal: every change to a code other than zero.</summary>
[Experimental("PHASEBCI")]
public sealed class TriggerColumn(int column)
{
    // Above these, BioSemi keeps the state of the amplifier.
    private const int CodeBits = 0xFFFF;
    private const int LowByte = 0xFF;

    // An 8-bit port leaves the higher inputs open, and those read as set all the time.
    private int _idleBits = CodeBits & ~LowByte;
    private int? _held;
    private bool _isAnalogue;

    public static TriggerColumn[] In(SignalInfo signal) =>
        [.. signal.Channels.Index().Where(column => column.Item.IsTrigger()).Select(column => new TriggerColumn(column.Index))];

    /// <summary>A code that is there from the first sample has no known onset, and is no event.</summary>
    public void Read(SampleBlock block, Action<Marker> found)
    {
        for (int sample = 0; sample < block.Count && !_isAnalogue; sample++)
        {
            // Brain Products' amplifiers send -1 between codes.
            float value = block[sample][column] is >= 0 and <= int.MaxValue and var level ? level : 0;
            _isAnalogue = !float.IsInteger(value);
            _idleBits &= (int)value;
            int code = (int)value & CodeBits & ~_idleBits;
            if (code != 0 && code != (_held ?? code) && !_isAnalogue)
            {
                found(new Marker(block.Seconds[sample], code.ToString(CultureInfo.InvariantCulture)));
            }

            _held = code;
        }
    }
}
