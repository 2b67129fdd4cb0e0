using System.Globalization;
using System.Text;
using PhaseBci.Acquisition.Formats.Arrays;
using PureHDF;
using PureHDF.VOL.Native;

namespace PhaseBci.Acquisition.Formats.Hdf5;

/// <summary>Reads MATLAB 7.3's texts and struct arrays. A field of such an array lists where each element's value lies.</summary>
internal static class MatlabStructs
{
    /// <summary>An empty array is stored as its sizes.</summary>
    public static bool IsEmpty(IH5Dataset set) => set.AttributeExists("MATLAB_empty");

    public static bool IsText(IH5Dataset set) =>
        set.Type.Size > 1 && set.AttributeExists("MATLAB_class") && set.Attribute("MATLAB_class").Read<string>() == "char";

    /// <summary>The content if it is a short text or one number; else empty.</summary>
    public static string ValueOf(InputFile file, IH5Object? value)
    {
        if (value is not NativeDataset set || Hdf5Values.CodingOf(set.Type) is not { } coding || IsEmpty(set))
        {
            return "";
        }

        long count = CountOf(file, set);
        bool isText = IsText(set);
        if (isText ? count * coding.Bytes > ArrayFile.MostTextBytes : count != 1)
        {
            return "";
        }

        byte[] stored = new byte[count * coding.Bytes];
        Hdf5Values.ReadStored(set, stored);
        if (isText)
        {
            return (coding.Bytes == sizeof(char) ? Encoding.Unicode : Encoding.UTF32).GetString(stored).Trim();
        }

        Span<double> number = stackalloc double[1];
        coding.Decode(stored, 0, number, 0, 1);
        return number[0].ToString(CultureInfo.InvariantCulture);
    }

    public static List<string[]> Read(InputFile file, string path, string[] fields)
    {
        using var pass = new Hdf5Pass(file);
        return pass.Do(root =>
        {
            IH5Group group = root.Group(path);
            string[][] columns = [.. fields.Select(field => group.LinkExists(field) ? Column(group.Get(field)) : [])];
            return Enumerable.Range(0, columns.Max(column => column.Length))
                .Select(row => columns.Select(column => column.ElementAtOrDefault(row) ?? "").ToArray())
                .ToList();

            string[] Column(IH5Object field)
            {
                if (field is not NativeDataset { Type.Class: H5DataTypeClass.Reference } list)
                {
                    return [ValueOf(file, field)];
                }

                long count = CountOf(file, list);
                ArgumentOutOfRangeException.ThrowIfGreaterThan(count, ArrayFile.MostElements);
                byte[] addresses = list.Read<byte[]>();
                return
                [
                    .. addresses.Chunk(sizeof(ulong))
                        .Select(address => ValueOf(file, Hdf5Internals.ObjectAt(root, BitConverter.ToUInt64(address)))),
                ];
            }
        });
    }

    private static long CountOf(InputFile file, NativeDataset set) =>
        Hdf5Variables.CheckedShape(file, set).Aggregate(1L, (product, size) => product * size);
}
