using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace PhaseBci.Acquisition.Formats.Binary;

/// <summary>
/// How stored numbers become physical values: value = stored * <paramref name="Gain"/> + <paramref name="Bias"/>.
/// </summary>
internal readonly record struct NumberCoding(NumberType Type, double Gain = 1, double Bias = 0, bool BigEndian = false)
{
    public int Bytes => Type switch
    {
        NumberType.Int8 or NumberType.UInt8 => 1,
        NumberType.Int16 or NumberType.UInt16 or NumberType.Float16 => 2,
        NumberType.Int24 or NumberType.UInt24 => 3,
        NumberType.Int32 or NumberType.UInt32 or NumberType.Float32 => 4,
        _ => 8,
    };

    /// <summary>The coding of floats (f), signed (i) or unsigned (u) numbers of this size; null if there is none.</summary>
    public static NumberCoding? Of(char kind, int bytes) => (kind, bytes) switch
    {
        ('i', 1) => new(NumberType.Int8),
        ('u', 1) => new(NumberType.UInt8),
        ('i', 2) => new(NumberType.Int16),
        ('u', 2) => new(NumberType.UInt16),
        ('i', 4) => new(NumberType.Int32),
        ('u', 4) => new(NumberType.UInt32),
        ('i', 8) => new(NumberType.Int64),
        ('u', 8) => new(NumberType.UInt64),
        ('f', 2) => new(NumberType.Float16),
        ('f', 4) => new(NumberType.Float32),
        ('f', 8) => new(NumberType.Float64),
        _ => null,
    };

    /// <summary>The coding that maps one range onto the other; null where the ranges give no scale.</summary>
    public NumberCoding? Scaled(double storedLeast, double storedMost, double physicalLeast, double physicalMost) =>
        (physicalMost - physicalLeast) / (storedMost - storedLeast) is not 0 and var gain && double.IsFinite(gain)
            ? this with { Gain = gain, Bias = physicalLeast - (gain * storedLeast) }
            : null;

    /// <summary>Converts <paramref name="count"/> numbers, which lie a stride apart on both sides.</summary>
    public void Decode<TValue>(ReadOnlySpan<byte> stored, int strideBytes, Span<TValue> values, int valueStride, int count)
        where TValue : IFloatingPoint<TValue>
    {
        if (BigEndian)
        {
            DecodeSwapped(stored, strideBytes, values, valueStride, count);
            return;
        }

        switch (Type)
        {
            case NumberType.Int8: Decode<sbyte, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.UInt8: Decode<byte, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.Int16: Decode<short, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.UInt16: Decode<ushort, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.Int32: Decode<int, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.UInt32: Decode<uint, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.Int64: Decode<long, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.UInt64: Decode<ulong, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.Float16: Decode<Half, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.Float32: Decode<float, TValue>(stored, strideBytes, values, valueStride, count); break;
            case NumberType.Float64: Decode<double, TValue>(stored, strideBytes, values, valueStride, count); break;
            default: DecodeTriples(stored, strideBytes, values, valueStride, count); break;
        }
    }

    private void Decode<TStored, TValue>(
        ReadOnlySpan<byte> stored, int strideBytes, Span<TValue> values, int valueStride, int count)
        where TStored : unmanaged, INumberBase<TStored>
        where TValue : IFloatingPoint<TValue>
    {
        double gain = Gain;
        double bias = Bias;
        for (int i = 0; i < count; i++)
        {
            double number = double.CreateTruncating(MemoryMarshal.Read<TStored>(stored[(i * strideBytes)..]));
            values[i * valueStride] = TValue.CreateTruncating((number * gain) + bias);
        }
    }

    private void DecodeTriples<TValue>(
        ReadOnlySpan<byte> stored, int strideBytes, Span<TValue> values, int valueStride, int count)
        where TValue : IFloatingPoint<TValue>
    {
        double gain = Gain;
        double bias = Bias;
        int mask = Type == NumberType.Int24 ? -1 : 0xFFFFFF;
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> triple = stored.Slice(i * strideBytes, 3);
            int number = (BinaryPrimitives.ReadUInt16LittleEndian(triple) | ((sbyte)triple[2] << 16)) & mask;
            values[i * valueStride] = TValue.CreateTruncating((number * gain) + bias);
        }
    }

    private void DecodeSwapped<TValue>(
        ReadOnlySpan<byte> stored, int strideBytes, Span<TValue> values, int valueStride, int count)
        where TValue : IFloatingPoint<TValue>
    {
        const int Step = 256;
        int bytes = Bytes;
        Span<byte> swapped = stackalloc byte[Step * bytes];
        NumberCoding little = this with { BigEndian = false };
        for (int first = 0; first < count; first += Step)
        {
            int part = Math.Min(Step, count - first);
            for (int i = 0; i < part; i++)
            {
                ReadOnlySpan<byte> number = stored.Slice((first + i) * strideBytes, bytes);
                for (int place = 0; place < number.Length; place++)
                {
                    swapped[(i * bytes) + place] = number[bytes - 1 - place];
                }
            }

            little.Decode(swapped, bytes, values[(first * valueStride)..], valueStride, part);
        }
    }
}
