using System.Collections.ObjectModel;
using System.IO.Compression;
using System.Text;
using PhaseBci.Acquisition.Formats.Arrays;
using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Text;

namespace PhaseBci.Acquisition.Formats.Numpy;

/// <summary>Lists the array of a <c>.npy</c> file, or those of a <c>.npz</c> archive. A pickle is never read.</summary>
internal static class NumpyFile
{
    private const string Format = "NumPy";
    private const string Extension = ".npy";
    private const int MostArrays = 1024;
    private const int MostTextsBytes = 16 << 20;

    public static bool IsArchive(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..];

    public static ArrayFile ListArray(InputFile file)
    {
        var variables = new ArrayFile(file, Format);
        string name = Path.GetFileNameWithoutExtension(file.Name);
        bool isPickle = Add(variables, name, file.Length, again => new FileRange(again, 0, again.Length)).Kind == 'O';
        return isPickle ? throw Pickled(file) : variables;
    }

    public static ArrayFile ListArchive(InputFile file)
    {
        ZipArchiveEntry[] members = Unzipping(file, () => EntriesOf(file).ToArray());
        (int Index, ZipArchiveEntry Entry)[] arrays =
            [.. members.Index().Where(member => member.Item.FullName.EndsWith(Extension, StringComparison.Ordinal))];
        if (arrays is [] || members.Length > MostArrays)
        {
            throw new InputException($"{file.Name} is an archive or a workbook. Unpack it, or save its sheet as CSV.");
        }

        var variables = new ArrayFile(file, Format);
        bool hasPickle = false;
        foreach ((int index, ZipArchiveEntry entry) in arrays)
        {
            Packing.CheckSwelling(file.Name, Math.Min(entry.CompressedLength, file.Length), entry.Length);
            long mostBytes = Math.Min(entry.Length, file.Length * Packing.BestRatio);
            Stream Open(InputFile again) => Unzipping(again, () => EntriesOf(again)[index].Open());
            hasPickle |= Add(variables, entry.FullName[..^Extension.Length], mostBytes, Open).Kind == 'O';
        }

        return hasPickle && variables.Arrays.TrueForAll(array => array.Shape.Length < 2) ? throw Pickled(file) : variables;
    }

    public static InputException Pickled(InputFile file) => new(
        $"{file.Name} holds pickled Python objects, which can run code and are never read. Save the samples as numbers.");

    private static NpyHeader Add(ArrayFile variables, string name, long mostBytes, Func<InputFile, Stream> open)
    {
        InputFile file = variables.File;
        using var reader = new ForwardReader(file, open);
        NpyHeader header = NpyHeader.Read(reader)
            ?? throw file.Damaged($"'{Listing.Short(name)}' does not start as NumPy's arrays do");
        long start = reader.Position;
        double bytes = header.Count * header.ElementBytes;
        bool isText = header.Kind is 'U' or 'S' && bytes <= MostTextsBytes;
        if ((header.Coding is null && !isText) || bytes == 0)
        {
            return header;
        }

        if (!(bytes <= mostBytes - start))
        {
            throw file.Damaged($"its array '{Listing.Short(name)}' does not have the size that it claims");
        }

        IValueReader Open() => header.Coding is { } coding
            ? new ForwardReader(file, open).At(start, coding)
            : throw new InputException($"'{Listing.Short(name)}' in {file.Name} holds texts. Give --variable the samples.");
        variables.Arrays.Add(new StoredArray(name, header.Shape, Open)
        {
            LastAxisIsFastest = !header.IsFortranOrder,
            Texts = isText ? () => ReadTexts(new ForwardReader(file, open), header, start) : null,
        });
        return header;
    }

    private static string[] ReadTexts(ForwardReader reader, NpyHeader header, long start)
    {
        using (reader)
        {
            byte[] stored = new byte[(int)header.Count * header.ElementBytes];
            reader.SkipTo(start);
            reader.ReadBytes(stored);
            var wide = new UTF32Encoding(header.BigEndian, byteOrderMark: false);
            return
            [
                .. stored.Chunk(header.ElementBytes)
                    .Select(text => header.Kind == 'U' ? wide.GetString(text).TrimEnd('\0') : TextEncodings.DecodeField(text)),
            ];
        }
    }

    // An archive that is only read holds nothing but the file, which its caller closes.
    private static ReadOnlyCollection<ZipArchiveEntry> EntriesOf(InputFile file) =>
        new ZipArchive(new FileRange(file, 0, file.Length)).Entries;

    private static T Unzipping<T>(InputFile file, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw file.Damaged("it is an archive that is cut or damaged");
        }
    }
}
