using System.Buffers;
using System.Text;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Formats.Xdf;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Formats;

public class TriggerTests
{
    private const int EpochBit = 1 << 16;

    private static readonly int[] Codes = [0, 0, 1, 1, 0, 0, 0, 2, 2, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0];
    private static readonly (double, string)[] Trials = [(0.2, "1"), (0.7, "2"), (1.4, "3")];

    private static readonly Paradigm Paradigm =
        new() { Name = "Three", Targets = [new("a", "1", 8), new("b", "2", 9), new("c", "3", 10)] };

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(0x980000, EpochBit, false)]
    [InlineData(0x98FF00, 0, true)]
    [InlineData(0x00F000, EpochBit, true)]
    [InlineData(0x000100, 0x8000, true)]
    public void Bits_that_are_set_between_the_codes_are_no_part_of_them(int always, int atTimes, bool warns)
    {
        Loaded file = Loaded.From(Bdf(Codes.Select((code, sample) => code | always | (sample is > 2 and < 12 ? atTimes : 0))));
        Assert.Equal(Trials, file.Events);
        Assert.Equal(warns, file.Warnings.Contains("Give another with --trigger-mask", StringComparison.Ordinal));
    }

    [Fact]
    public void Codes_above_the_low_byte_are_kept() => Assert.Equal(
        ["256", "2", "768"], Texts(Loaded.From(Bdf(Codes.Select(code => code == 2 ? code : code << 8)))));

    [Fact]
    public void The_paradigm_or_a_rule_chooses_among_the_masks_and_one_that_is_given_holds()
    {
        byte[] lowBitStuck = Bdf(Codes.Select(code => code | 0xFF80));
        Assert.Equal(Trials, Loaded.From(lowBitStuck, new ReadOptions { Paradigm = Paradigm }).Events);
        Assert.Equal(Trials, Loaded.From(lowBitStuck, new ReadOptions { TriggerMask = 0x0F }).Events);
        Assert.Equal(["2", "2"], Texts(Loaded.From(lowBitStuck, new ReadOptions { TriggerMask = 2, Paradigm = Paradigm })));
        Assert.Contains((0.2, "left"), Loaded.From(lowBitStuck, new ReadOptions { EventRules = [$"{0xFF81}=left"] }).Events);
    }

    [Fact]
    public void A_code_at_the_first_sample_counts_if_it_is_a_marker_and_whole()
    {
        var options = new ReadOptions { Paradigm = Paradigm };
        Assert.Equal(["1", "2", "3"], Texts(Loaded.From(Bdf(Codes[2..]), options)));
        Assert.Equal(["2", "3"], Texts(Loaded.From(Bdf(Codes[3..]), options)));
        Assert.Equal(["2", "3"], Texts(Loaded.From(Bdf(Codes[2..]))));
    }

    [Theory]
    [InlineData("Trigger", 0)]
    [InlineData("TRG", 0)]
    [InlineData("Trig1", 0x98FF00)]
    [InlineData("Markers", -1)]
    public void A_column_of_an_xdf_stream_gives_events(string label, int idle) => Assert.Equal(
        Trials, Xdf(label, Codes.Select(code => code == 0 ? idle : (float)(Math.Max(idle, 0) | code))).Load().Events);

    [Fact]
    public void A_column_of_any_name_can_be_named_and_is_then_never_decoded()
    {
        ArrayBufferWriter<byte> file = Xdf("In9", Codes.Select(code => (float)code));
        Loaded named = file.Load(new ReadOptions { MarkerColumn = "in9" });
        Assert.Empty(file.Load().Events);
        Assert.Equal(Trials, named.Events);
        Assert.Equal(ChannelRole.Technical, named.Recording.Signal.Channels[1].Role());
        Loaded.Refused("one of Ch1, In9", () => file.Load(new ReadOptions { MarkerColumn = "In8" }));
    }

    [Fact]
    public void An_analogue_input_gives_none_and_a_code_that_came_both_ways_counts_once()
    {
        Assert.Empty(Xdf("Stim", Codes.Select(code => code + 0.3f)).Load().Events);
        Assert.Equal(
            [(0.21, "1"), .. Trials[1..]], Xdf("Trigger", Codes.Select(code => (float)code)).Samples(2, 5.21, 1).Load().Events);
    }

    private static IEnumerable<string> Texts(Loaded file) => file.Events.Select(marker => marker.Text);

    /// <summary>A Status channel at 10 Hz, with a record for each sample.</summary>
    private static byte[] Bdf(IEnumerable<int> status)
    {
        (int Width, string Text)[] fields =
        [
            (183, "BIOSEMI"), (8, "512"), (44, "24BIT"), (8, $"{status.Count()}"), (8, "0.1"), (4, "1"), (96, "Status"),
            (8, "Boolean"), (8, "-8388608"), (8, "8388607"), (8, "-8388608"), (88, "8388607"), (40, "1"),
        ];
        return
        [
            0xFF,
            .. Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Text.PadRight(field.Width)))),
            .. status.SelectMany(value => BitConverter.GetBytes(value)[..3]),
        ];
    }

    /// <summary>An electrode and this column at 10 Hz from 5 s on, and an empty stream of codes.</summary>
    private static ArrayBufferWriter<byte> Xdf(string label, IEnumerable<float> column)
    {
        ArrayBufferWriter<byte> file = SampleFiles.Xdf(
            new StreamInfo("Amplifier", "EEG", 2, 10, ChannelFormat.Float32)
            {
                Description = $"<desc><channels><channel/><channel><label>{label}</label></channel></channels></desc>",
            },
            new StreamInfo("Codes", "Markers", 1, 0, ChannelFormat.Float32));
        foreach ((int sample, float value) in column.Index())
        {
            file.StartChunk(XdfTag.Samples, 1, XdfFormat.SizeOfCount(1) + 1 + sizeof(double) + (2 * sizeof(float)));
            file.WriteCount(1);
            file.WriteStamp(5 + (sample / 10.0));
            file.Write([.. BitConverter.GetBytes(0.5f * sample), .. BitConverter.GetBytes(value)]);
        }

        return file;
    }
}
