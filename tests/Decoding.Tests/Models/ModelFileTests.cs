using System.Security.Cryptography;
using System.Text;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Models;

public class ModelFileTests
{
    private static readonly Session Calibration = Session.Make(3);
    private static readonly Session Use = Session.Make(1, seed: 2);
    private static readonly Model Trained =
        Calibration.Train(new() { WindowSeconds = 0.5, Stop = true }) with { Subject = "S\"01" };
    private static readonly byte[] Bytes = ModelFile.ToBytes(Trained);

    [Fact]
    public void A_model_comes_back_from_its_file_whole()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("new/a.pbm");
        ModelFile.Write(Trained, path);

        Model read = ModelFile.Read(path);

        Assert.Equal(Bytes, ModelFile.ToBytes(read));
        Assert.Equal(
            (Trained.Id, Trained.Created, "S\"01", Trained.Accuracy), (read.Id, read.Created, read.Subject, read.Accuracy));
        Assert.Equal(Use.Decode(Trained), Use.Decode(read));
        Assert.NotEqual(Trained.Id, (Trained with { Subject = "S02" }).Id);
        Assert.True(ModelFile.IsModel(path));
    }

    [Fact]
    public void A_file_of_format_1_still_opens_and_decodes()
    {
        Model model = ModelFile.Read(Repository.PathOf("tests/Fixtures/model-1.pbm"));

        Assert.Equal(
            ("etrca", 250, 0.5, 1.36, false),
            (model.Decoder, model.SampleRateHz, model.WindowSeconds, model.LongestWindowSeconds, model.Stop));
        Assert.Equal(
            ("S01", 12, 12, 0.97), (model.Subject, model.TrainingTrials, model.Validation!.Trials, model.WantedAccuracy));
        Assert.Equal(Session.Labels, model.Channels);
        Assert.Equal(Session.FourKeys.ToToml(), model.Paradigm.ToToml());
        Assert.Equal(Use.Targets, Use.Select(model));
        Assert.Equal(Use.Targets, Use.Select(model, new() { WindowSeconds = 1.3, Stop = true }));
    }

    [Fact]
    public void An_existing_file_is_never_overwritten()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("a.pbm");
        File.WriteAllText(path, "mine");

        Assert.Contains(
            "exists already",
            Assert.Throws<InputException>(() => ModelFile.Write(Trained, path)).Message,
            StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
        Assert.False(ModelFile.IsModel(path));
        Assert.Contains(
            "is not a PhaseBci model",
            Assert.Throws<InputException>(() => ModelFile.Read(path)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_file_or_a_folder_is_refused()
    {
        using var folder = new TempFolder();

        Assert.Contains(
            "no such file",
            Assert.Throws<InputException>(() => ModelFile.Read(folder.PathOf("a.pbm"))).Message,
            StringComparison.Ordinal);
        Assert.Throws<InputException>(() => ModelFile.Read(folder.Root));
        Assert.False(ModelFile.IsModel(folder.Root));
    }

    [Fact]
    public void A_newer_format_is_refused_as_such()
    {
        byte[] newer = [.. Bytes];
        newer[8] = ModelFile.Version + 1;

        Assert.Contains(
            "Install a newer",
            Assert.Throws<InputException>(() => ModelFile.FromBytes(Signed(newer), "m")).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_decoder_of_one_s_own_must_be_given_to_load_its_model()
    {
        var kind = new MeanKind();
        byte[] bytes = ModelFile.ToBytes(Calibration.Train(kind.Request));

        Assert.Equal(Use.Targets, Use.Select(ModelFile.FromBytes(bytes, "m", [kind])));
        Assert.Contains(
            "'mean' is unknown",
            Assert.Throws<InputException>(() => ModelFile.FromBytes(bytes, "m")).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Any_cut_or_changed_byte_is_refused()
    {
        var random = new Random(1);
        foreach (int place in Enumerable.Range(0, 60).Concat(Enumerable.Range(0, 200).Select(_ => random.Next(Bytes.Length))))
        {
            byte[] changed = [.. Bytes];
            changed[place] ^= (byte)random.Next(1, 256);
            Assert.Throws<InputException>(() => ModelFile.FromBytes(changed, "m"));
            Assert.Throws<InputException>(() => ModelFile.FromBytes(Bytes.AsSpan(0, place), "m"));
        }
    }

    [Fact]
    public void Nonsense_under_a_valid_checksum_decodes_or_is_refused()
    {
        var random = new Random(2);
        string header = Encoding.UTF8.GetString(Bytes, ModelFile.HeaderStart, BitConverter.ToInt32(Bytes, 12));
        var values = System.Text.RegularExpressions.Regex.Matches(
            header, @"(?<=[:,\[ ])(-?[\d.]+|true|false|""[\w-]*""|\[[^\[\]]*\])(?!:)");
        string[] nonsense = ["0", "-1", "3", "1e9", "2147483647", "1e-9", "1e999", "null", "\"\"", "[]", "[null]"];
        Session brief = Use.Lose(102.6, 1e9);
        int refused = 0;
        for (int round = 0; round < 500; round++)
        {
            var value = values[random.Next(values.Count)];
            byte[] json = Encoding.UTF8.GetBytes(
                header[..value.Index] + nonsense[random.Next(nonsense.Length)] + header[(value.Index + value.Length)..]);
            byte[] file = round % 4 > 0
                ? [.. Bytes[..12], .. BitConverter.GetBytes(json.Length), .. json,
                    .. Bytes[(ModelFile.HeaderStart + header.Length)..]]
                : [.. Bytes.Select((known, place) =>
                    place > ModelFile.HeaderStart + header.Length && random.Next(50) == 0 ? (byte)random.Next(256) : known)];
            long allocated = GC.GetAllocatedBytesForCurrentThread();

            Exception? fault = Record.Exception(() => brief.Decode(ModelFile.FromBytes(Signed(file), "m")));

            Assert.True(fault is null or InputException, $"Round {round}: {fault}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 50 << 20);
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 200, 490);
    }

    private static byte[] Signed(byte[] file) => [.. file[..^32], .. SHA256.HashData(file.AsSpan(..^32))];
}
