using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PhaseBci.Acquisition.Formats.Arrays;
using PhaseBci.Acquisition.Formats.Binary;

namespace PhaseBci.Acquisition.Formats.Numpy;

/// <summary>The start of a <c>.npy</c> array: a Python literal, which is matched here and never evaluated.</summary>
/// <param name="Kind">NumPy's letter for the elements, such as <c>f</c>, <c>U</c> or <c>O</c>; <c>V</c> for records.</param>
/// <param name="Size">The bytes in an element, or for <c>U</c> its letters.</param>
/// <param name="BigEndian">The order of those bytes.</param>
/// <param name="IsFortranOrder">Whether the first axis varies fastest.</param>
/// <param name="Shape">The length of each axis.</param>
internal sealed partial record NpyHeader(char Kind, int Size, bool BigEndian, bool IsFortranOrder, long[] Shape)
{
    private const int MostBytes = 1 << 16;

    /// <summary>Null unless the elements are real numbers.</summary>
    public NumberCoding? Coding => NumberCoding.Of(Kind, Size) is { } coding ? coding with { BigEndian = BigEndian } : null;

    public int ElementBytes => Kind == 'U' ? sizeof(uint) * Size : Size;

    public double Count => Shape.Aggregate(1.0, (product, size) => product * size);

    public static bool Starts(ReadOnlySpan<byte> start) => start is [0x93, .. var rest] && rest.StartsWith("NUMPY"u8);

    /// <summary>Leaves the reader at the first element; null if there is no such header.</summary>
    public static NpyHeader? Read(ForwardReader reader)
    {
        Span<byte> start = stackalloc byte[12];
        reader.ReadBytes(start[..8]);
        start[8..].Clear();
        reader.ReadBytes(start.Slice(8, start[6] == 1 ? sizeof(ushort) : sizeof(uint)));
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(start[8..]);
        if (!Starts(start) || length > MostBytes)
        {
            return null;
        }

        byte[] bytes = new byte[length];
        reader.ReadBytes(bytes);
        string text = Encoding.Latin1.GetString(bytes);
        Match type = TypeEntry().Match(text);
        Match order = OrderEntry().Match(text);
        Match shape = ShapeEntry().Match(text);
        long[] sizes = [.. shape.Groups["size"].Captures.Select(size => long.Parse(size.Value, CultureInfo.InvariantCulture))];
        return type.Success && order.Success && shape.Success && sizes.Length <= StoredArray.MostAxes
            ? new NpyHeader(
                type.Groups["kind"].Value.FirstOrDefault('V'),
                int.Parse($"0{type.Groups["size"].Value}", CultureInfo.InvariantCulture),
                type.Groups["order"].Value == ">",
                order.Groups["fortran"].Success,
                sizes)
            : null;
    }

    [GeneratedRegex(@"'descr' *: *(\[|'(?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]{0,6})['\[])")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("'fortran_order' *: *((?<fortran>True)|False)")]
    private static partial Regex OrderEntry();

    [GeneratedRegex(@"'shape' *: *\((?> *(?<size>[0-9]{1,15})L? *(,|(?=\))))* *\)")]
    private static partial Regex ShapeEntry();
}
