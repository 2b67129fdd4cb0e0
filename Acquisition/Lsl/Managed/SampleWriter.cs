using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Lsl.Managed;

/// <summary>Puts samples into the wire format, in this machine's byte order. Each result lasts until the next call.</summary>
internal sealed class SampleWriter(StreamInfo stream)
{
    public const byte DeducedTag = 1;
    public const byte StampedTag = 2;

    private const int HeadBytes = 1 + sizeof(double);

    private readonly byte[] _sample = new byte[LongestBytes(stream)];

    public static string ByteOrder => BitConverter.IsLittleEndian ? "1234" : "4321";

    public static int LongestBytes(StreamInfo stream) => HeadBytes + (stream.Format == ChannelFormat.String
        ? Limits.MarkerBytes + (stream.ChannelCount * (1 + sizeof(long)))
        : stream.ChannelCount * stream.Format.Bytes());

    public ReadOnlySpan<byte> Write<T>(double stamp, ReadOnlySpan<T> values)
        where T : unmanaged, INumber<T>
    {
        stream.Format.Encode(values, WriteHead(stamp));
        return _sample;
    }

    public ReadOnlySpan<byte> Write(double stamp, ReadOnlySpan<string> texts)
    {
        Span<byte> rest = WriteHead(stamp);
        foreach (string text in texts)
        {
            int length = Encoding.UTF8.GetByteCount(text);
            if (length <= byte.MaxValue)
            {
                rest[0] = 1;
                rest[1] = (byte)length;
            }
            else
            {
                rest[0] = sizeof(int);
                MemoryMarshal.Write(rest[1..], length);
            }

            rest = rest[(1 + rest[0])..];
            rest = rest[Encoding.UTF8.GetBytes(text, rest)..];
        }

        return _sample.AsSpan(..^rest.Length);
    }

    private Span<byte> WriteHead(double stamp)
    {
        _sample[0] = StampedTag;
        MemoryMarshal.Write(_sample.AsSpan(1), stamp);
        return _sample.AsSpan(HeadBytes);
    }
}
