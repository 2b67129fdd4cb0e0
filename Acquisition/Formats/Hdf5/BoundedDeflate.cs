using System.IO.Compression;
using PureHDF.Filters;

namespace PhaseBci.Acquisition.Formats.Hdf5;

/// <summary>Replaces PureHDF's deflate filter, which goes on inflating a chunk past its stated size.</summary>
internal sealed class BoundedDeflate : IH5Filter
{
    // Filters that were applied before the compression may have added a checksum or a header.
    private const int SpareBytes = 1 << 10;

    private readonly DeflateFilter _usual = new();

    public ushort FilterId => _usual.FilterId;

    public string Name => _usual.Name;

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        _usual.GetParameters(chunkDimensions, typeSize, options);

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
        {
            return _usual.Filter(info);
        }

        using var content = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = new byte[info.ChunkSize + SpareBytes];
        int length = content.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return length < chunk.Length ? chunk.AsMemory(0, length) : throw new InvalidDataException();
    }
}
