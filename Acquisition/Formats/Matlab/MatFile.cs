using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Text;

namespace PhaseBci.Acquisition.Formats.Matlab;

/// <summary>Lists the numeric arrays of a MAT-file of version 5 to 7, in structs too, without reading their numbers.</summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128;
    private const int Hdf5Version = 2;
    private const int TagBytes = 8;
    private const uint MatrixElement = 14;
    private const uint CompressedElement = 15;
    private const uint StructClass = 2;
    private const uint ComplexFlag = 0x800;
    private const int DeepestStruct = 4;
    private const int MostAxes = 32;

    private readonly InputFile _file;

    public MatFile(InputFile file)
    {
        _file = file;
        byte[] header = file.Read(0, HeaderBytes);
        bool bigEndian = header[^2] == 'M';
        if (header[bigEndian ? ^4 : ^3] == Hdf5Version)
        {
            throw new InputException(
                $"{file.Name} is a MATLAB 7.3 file, which is HDF5. Save it again in MATLAB with save(name, '-v7').");
        }

        for (long position = HeaderBytes; file.Length - position >= TagBytes;)
        {
            byte[] tag = file.Read(position, TagBytes);
            uint type = MatElements.Word(tag, bigEndian);
            long bytes = MatElements.Word(tag.AsSpan(4), bigEndian);
            if (bytes > file.Length - position - TagBytes || type is not (CompressedElement or MatrixElement))
            {
                throw file.Damaged("a variable in it is cut or damaged");
            }

            MatPlace place = type == CompressedElement
                ? new(file, position + TagBytes, bytes, IsCompressed: true, bigEndian)
                : new(file, position, bytes + TagBytes, IsCompressed: false, bigEndian);
            using var elements = new MatElements(place);
            ReadMatrix(elements, place, null, 0);
            position += TagBytes + bytes;
        }
    }

    public List<MatArray> Arrays { get; } = [];

    public static bool Starts(ReadOnlySpan<byte> start) =>
        start.Length >= HeaderBytes
        && start[(HeaderBytes - 4)..HeaderBytes] is [0, 1 or 2, (byte)'I', (byte)'M'] or [1 or 2, 0, (byte)'M', (byte)'I'];

    /// <summary>The array that the user named with this option.</summary>
    public MatArray Find(string name, string option) => Arrays.Find(array => array.Name == name)
        ?? throw new InputException($"{_file.Name} has no array '{name}'. Give {option} one of these: {Describe()}.");

    public string Describe() => Listing.Of(Arrays.Select(array => array.ToString()));

    private static NumberType? TypeOf(uint element) => element switch
    {
        1 => NumberType.Int8,
        2 => NumberType.UInt8,
        3 => NumberType.Int16,
        4 => NumberType.UInt16,
        5 => NumberType.Int32,
        6 => NumberType.UInt32,
        7 => NumberType.Float32,
        9 => NumberType.Float64,
        12 => NumberType.Int64,
        13 => NumberType.UInt64,
        _ => null,
    };

    /// <summary>Gives where the matrix ends. Classes 6 to 15 are the numeric ones.</summary>
    private long ReadMatrix(MatElements elements, MatPlace place, string? fieldName, int depth)
    {
        (uint type, long bytes, long end) = elements.ReadTag();
        uint flags = type == MatrixElement && bytes > 0 ? elements.ReadWords().FirstOrDefault() : 0;
        if ((flags & 0xFF) is not (StructClass or (>= 6 and <= 15)) || (flags & ComplexFlag) != 0)
        {
            return end;
        }

        long[] shape = [.. elements.ReadWords().Select(size => (long)size)];
        string ownName = TextEncodings.DecodeField(elements.ReadSmall());
        string name = fieldName ?? ownName;
        if ((flags & 0xFF) != StructClass)
        {
            AddArray(elements, place, name, shape);
        }
        else if (depth < DeepestStruct && shape.All(size => size == 1))
        {
            int nameBytes = (int)Math.Clamp(elements.ReadWords().FirstOrDefault(), 1, byte.MaxValue);
            long next = 0;
            foreach (byte[] field in elements.ReadSmall().Chunk(nameBytes))
            {
                elements.SkipTo(next);
                next = ReadMatrix(elements, place, $"{name}.{TextEncodings.DecodeField(field)}", depth + 1);
            }
        }

        return end;
    }

    private void AddArray(MatElements elements, MatPlace place, string name, long[] shape)
    {
        // MATLAB stores whole numbers in the smallest type that holds them, whatever the array's class.
        (uint type, long bytes, _) = elements.ReadTag();
        var coding = new NumberCoding(TypeOf(type) ?? NumberType.Int8, BigEndian: place.BigEndian);
        double claimed = shape.Aggregate((double)coding.Bytes, (product, size) => product * size);
        if (TypeOf(type) is null || shape.Length > MostAxes || claimed != bytes || bytes > place.MostBytes - elements.Position)
        {
            throw _file.Damaged($"its variable '{Listing.Short(name)}' does not have the size that it claims");
        }

        if (bytes > 0 && name.Length > 0)
        {
            Arrays.Add(new MatArray(name, shape, coding, place, elements.Position));
        }
    }
}
