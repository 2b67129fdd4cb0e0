using System.IO.Compression;

namespace PhaseBci.Acquisition.Tests.Formats;

public class GzipTests
{
    private static readonly byte[] Xdf = File.ReadAllBytes(Repository.PathOf("tests/Fixtures/recording-1.xdf"));

    [Fact]
    public void A_packed_recording_is_the_same_recording()
    {
        Loaded plain = Loaded.From(Xdf);
        Loaded packed = Loaded.From(Packed(Xdf));
        Assert.Equal(plain.Values, packed.Values);
        Assert.Equal(plain.Seconds, packed.Seconds);
        Assert.Equal(plain.Events, packed.Events);
        Assert.Equal(plain.Recording.Frames, packed.Recording.Frames);
    }

    [Fact]
    public void A_cut_one_keeps_its_whole_chunks_and_a_wrong_checksum_is_refused()
    {
        byte[] packed = Packed(Xdf);
        Loaded.From(packed[..^100]).Warns("is cut short");
        packed[^6] ^= 1;
        Loaded.Refused("compressed content is damaged", () => Loaded.From(packed));
    }

    [Fact]
    public void One_that_swells_is_refused_in_little_memory()
    {
        // Gzip allows one member after another. These would unpack to 16 GB.
        byte[] bomb = [.. Enumerable.Repeat(Packed(new byte[16 << 20]), 1024).SelectMany(member => member)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        Loaded.Refused("unpacks to over 100 times its size", () => Loaded.From(bomb));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    private static byte[] Packed(byte[] content)
    {
        using var file = new MemoryStream();
        using (var packer = new GZipStream(file, CompressionLevel.Optimal))
        {
            packer.Write(content);
        }

        return file.ToArray();
    }
}
