using System.Text;
using PhaseBci.Acquisition.Formats;

namespace PhaseBci.Acquisition.Tests.Formats;

public class Bci2000Tests
{
    [Theory]
    [InlineData("int16")]
    [InlineData("int32")]
    [InlineData("float32")]
    [InlineData(null)]
    public void Samples_are_scaled_and_states_are_events(string? format)
    {
        Loaded file = Loaded.From(Dat(format));
        Assert.Equal(["O1", "left ear"], file.Labels);
        Assert.Equal(10, file.Recording.Signal.SampleRateHz);
        Assert.Equal(Enumerable.Range(0, 20).SelectMany(sample => new[] { 0.5f * (sample - 4), -2f * sample }), file.Values);
        Assert.Equal([(0, "3"), (0.5, "Feedback/1"), (1, "300"), (1.2, "3")], file.Events);
    }

    [Fact]
    public void Another_state_can_hold_the_codes()
    {
        Assert.Equal(
            ["StimulusCode/3", "1", "StimulusCode/300", "StimulusCode/3"],
            Loaded.From(Dat("int16"), new ReadOptions { MarkerColumn = "feedback" }).Events.Select(marker => marker.Text));
        Loaded.Refused("one of Feedback, StimulusCode", () => Loaded.From(Dat("int16"), new ReadOptions { MarkerColumn = "x" }));
    }

    [Fact]
    public void A_cut_file_keeps_its_whole_samples()
    {
        Loaded file = Loaded.From(Dat("int16")[..^1]);
        Assert.Equal(19, file.Recording.SampleCount);
        file.Warns("part of another");
    }

    [Fact]
    public void A_damaged_file_gives_a_result_or_a_clear_error() => Damage.IsSurvived(Dat("int16"), path => Loaded.From(path));

    /// <summary>Put together from the format's description. Version 1.0 states no format.</summary>
    private static byte[] Dat(string? format)
    {
        const string Sizes = "HeaderLen= 99999 SourceCh= 2 StatevectorLen= 5";
        string header = $$"""
            {{(format is null ? Sizes : $"BCI2000V= 1.1 {Sizes} DataFormat= {format}")}}
            [ State Vector Definition ]
            Running 1 1 0 0
            SourceTime 16 0 0 1
            Feedback 1 0 2 1
            StimulusCode 16 0 2 2
            [ Parameter Definition ]
            Source:Signal%20Properties int SamplingRate= 10Hz 256Hz 1 % // sample rate
            Source:Signal%20Properties list ChannelNames= 2 O1 left%20ear % % % // names
            Source:Signal%20Properties floatlist SourceChOffset= { a b } 4 0 0 % %
            Source:Signal%20Properties floatlist SourceChGain= 2 0.5 0.002mV 1 % % // gains


            """.ReplaceLineEndings("\r\n");
        using var file = new MemoryStream();
        file.Write(Encoding.ASCII.GetBytes(header.Replace("99999", $"{header.Length,5}", StringComparison.Ordinal)));
        for (int sample = 0; sample < 20; sample++)
        {
            foreach (int value in new[] { sample, -sample })
            {
                byte[] stored = format == "float32" ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value);
                file.Write(stored.AsSpan(0, format is "int16" or null ? sizeof(short) : sizeof(int)));
            }

            long code = sample switch { < 3 or 12 or 13 => 3, 10 or 11 => 300, _ => 0 };
            long feedback = sample is >= 5 and < 9 ? 1 : 0;
            file.Write(BitConverter.GetBytes(1 | (100L * sample << 1) | (feedback << 17) | (code << 18)).AsSpan(0, 5));
        }

        return file.ToArray();
    }
}
