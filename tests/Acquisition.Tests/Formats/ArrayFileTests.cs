using System.IO.Compression;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Tests.Formats;

[Collection(nameof(LabFiles))]
public sealed class ArrayFileTests(LabFiles files)
{
    private static readonly ReadOptions ByName = new()
    {
        Axes = "trials,channels,samples",
        Paradigm = new Paradigm { Name = "Three", Targets = [new("a", "A", 8), new("b", "B", 9), new("c", "C", 10)] },
    };

    [Theory]
    [InlineData("v73.mat", "MATLAB 7.3")]
    [InlineData("plain.h5", "HDF5")]
    [InlineData("plain.npz", "NumPy")]
    [InlineData("packed.npz", "NumPy")]
    [InlineData("X.npy", "NumPy")]
    public void Axes_are_named_as_the_writing_program_shows_them(string name, string format)
    {
        Loaded file = Loaded.From(files.PathOf(name), name == "X.npy" ? ByName with { Labels = "y.npy", RateHz = 100 } : ByName);
        Assert.Equal(format, file.Recording.Format);
        Assert.Equal([10, 11, 12, 13, 14, 110, 111, 112, 113, 114, 210, 211, 212, 213, 214], file.Channel(1));
        Assert.Equal([(0, "C"), (1.05, "A"), (2.1, "B")], file.Events);
    }

    [Theory]
    [InlineData("pickled.npy")]
    [InlineData("pickled.npz")]
    public void A_pickle_is_never_read(string name) =>
        Loaded.Refused("pickled Python objects", () => RecordingFile.Open(files.PathOf(name), ByName));

    [Fact]
    public void An_array_that_claims_more_than_its_file_holds_is_refused()
    {
        Loaded.Refused("not have the size that it claims", () => RecordingFile.Open(files.PathOf("hollow.h5"), ByName));
        Loaded.Refused("not have the size that it claims", () => Loaded.From(files.BytesOf("X.npy")[..^1], ByName));
    }

    [Fact]
    public void Each_chunk_is_inflated_once_however_many_rows_cross_it()
    {
        string path = files.PathOf("wide.h5");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Loaded file = Loaded.From(path, new ReadOptions { Axes = "channels,samples", RateHz = 100 });
        Assert.Equal(64 * 4000, file.Values.Length);

        // Once for each of its 64 rows would be over 130 MB.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
    }

    [Fact]
    public void A_chunk_that_swells_past_its_stated_size_is_refused_in_little_memory()
    {
        string path = files.PathOf("swelling.h5");
        long before = GC.GetAllocatedBytesForCurrentThread();
        Loaded.Refused("HDF5 content is cut, damaged", () => Loaded.From(path, ByName));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Fact]
    public void Values_that_lie_in_another_file_are_not_read() =>
        Loaded.Refused("keeps 'X' in other files", () => RecordingFile.Open(files.PathOf("elsewhere.h5"), ByName));

    [Fact]
    public void An_archive_that_swells_or_holds_no_array_is_refused()
    {
        Loaded.Refused("unpacks to over 100 times its size", () => Loaded.From(Archive("X.npy", 100), ByName));
        Loaded.Refused("is an archive or a workbook", () => Loaded.From(Archive("sheet.xml", 1), ByName));
    }

    [Theory]
    [InlineData("plain.npz")]
    [InlineData("packed.npz")]
    [InlineData("X.npy")]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string name) => Damage.IsSurvived(
        files.BytesOf(name),
        path => Loaded.From(
            path, new ReadOptions { Axes = name == "X.npy" ? "targets,channels,samples" : ByName.Axes, RateHz = 100 }));

    [Fact]
    public void So_does_one_in_version_7_3() =>
        Damage.IsSurvivedInHdf5(files.BytesOf("v73.mat"), path => Loaded.From(path, new ReadOptions { Axes = ByName.Axes }));

    private static byte[] Archive(string member, int megabytesOfZeros)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using Stream content = archive.CreateEntry(member).Open();
            content.Write(new byte[megabytesOfZeros << 20]);
        }

        return file.ToArray();
    }
}
