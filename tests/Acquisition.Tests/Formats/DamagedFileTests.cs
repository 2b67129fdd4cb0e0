using System.Text;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Tests.Formats;

public class DamagedFileTests
{
    [Fact]
    public void Xdf() => Damage.IsSurvived(File.ReadAllBytes(Repository.PathOf("tests/Fixtures/recording-1.xdf")), Read);

    [Fact]
    public void Edf() => Damage.IsSurvived(SampleFiles.Edf(onsets: [0, 1, 5]), Read);

    [Fact]
    public void Gdf() => Damage.IsSurvived(SampleFiles.Gdf((10, 33025), (15, 32779)), Read);

    [Fact]
    public void Table() => Damage.IsSurvived(Encoding.UTF8.GetBytes(SampleFiles.Table())[..400], Read);

    [Fact]
    public void OpenBci_table()
    {
        ReadOnlySpan<byte> table = """
            %OpenBCI Raw EEG Data
            %Number of channels = 2
            %Sample Rate = 250 Hz
            0, 1.5, 2.5, 1557936053329
            1, 3.5, 4.5, 1557936053333
            """u8;
        Damage.IsSurvived([.. table], Read);
    }

    [Fact]
    public void BrainVision()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("set.eeg"), new byte[400]);
        Damage.IsSurvived(Encoding.UTF8.GetBytes(BrainVisionTests.Header), Read, folder.PathOf("set.vhdr"));
    }

    [Theory]
    [InlineData("MULTIPLEXED")]
    [InlineData("VECTORIZED")]
    public void BrainVision_text(string order)
    {
        using var folder = new TempFolder();
        string header = BrainVisionTests.TextHeader(order, "SkipLines=1\nSkipColumns=1");
        File.WriteAllText(folder.PathOf("header"), header);
        Damage.IsSurvived(
            [.. "title\r\nO1 1.5 -2.5\r\nOz 3.5 4e2\r\n"u8], _ => Read(folder.PathOf("header")), folder.PathOf("name.eeg"));
    }

    [Fact]
    public void Paradigm()
    {
        Paradigm paradigm = BuiltInParadigms.Get("checkerboard");
        Damage.IsSurvived(
            Encoding.UTF8.GetBytes((paradigm with { Targets = [.. paradigm.Targets.Take(2)] }).ToToml()), ParadigmFile.Load);
    }

    private static Loaded Read(string path) => Loaded.From(path);
}
