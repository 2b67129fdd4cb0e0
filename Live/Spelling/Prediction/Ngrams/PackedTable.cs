using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace PhaseBci.Live.Spelling.Prediction.Ngrams;

/// <summary>Reads the built-in table, whose format is described in scripts/derive_language_model.py.</summary>
internal sealed class PackedTable
{
    private const int FormatVersion = 1;
    private const int StepsPerBit = 4;

    private readonly Stream _source;
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _next;
    private int _end;

    private PackedTable(Stream source) => _source = source;

    public static NgramTable Read(Stream packed)
    {
        using var source = new GZipStream(packed, CompressionMode.Decompress);
        using var header = new BinaryReader(source);
        if (!header.ReadBytes(16).AsSpan().SequenceEqual("PhaseBci n-grams"u8) || header.ReadInt32() != FormatVersion)
        {
            throw new InvalidDataException("The built-in language model is not of this build's format.");
        }

        var levels = new NgramLevel[header.ReadInt32()];
        string[] tokens = Encoding.UTF8.GetString(header.ReadBytes(header.ReadInt32())).Split('\n');
        var body = new PackedTable(source);
        levels[0] = NgramLevel.OfSingleTokens(body.Weights(tokens.Length));
        for (int level = 1; level < levels.Length; level++)
        {
            levels[level] = body.Level(levels[level - 1].Tokens.Length);
        }

        return new NgramTable(tokens, levels);
    }

    // These loops run once, over millions of numbers, so there is no time for tiered compilation to catch up.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NgramLevel Level(int contexts)
    {
        int[] starts = new int[contexts + 1];
        for (int context = 0; context < contexts; context++)
        {
            starts[context + 1] = starts[context] + Number();
        }

        short[] backoffs = Weights(contexts);
        int[] tokens = new int[starts[^1]];
        for (int context = 0; context < contexts; context++)
        {
            for (int at = starts[context], token = 0; at < starts[context + 1]; at++)
            {
                token += Number();
                tokens[at] = token;
            }
        }

        return new NgramLevel(starts, backoffs, tokens, Weights(tokens.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] Weights(int count)
    {
        short[] weights = new short[count];
        for (int at = 0; at < count; at++)
        {
            weights[at] = (short)((sbyte)Byte() * (NgramLevel.StepsPerBit / StepsPerBit));
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Number()
    {
        for (int number = 0, shift = 0; ; shift += 7)
        {
            byte part = Byte();
            number |= (part & 127) << shift;
            if (part < 128)
            {
                return number;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte Byte()
    {
        if (_next == _end)
        {
            _end = _source.ReadAtLeast(_buffer, 1);
            _next = 0;
        }

        return _buffer[_next++];
    }
}
