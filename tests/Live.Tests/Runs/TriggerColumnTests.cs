using PhaseBci.Core.Signals;
using PhaseBci.Live.Selecting;

namespace PhaseBci.Live.Tests.Runs;

public class TriggerColumnTests
{
    [Theory]
    [InlineData(new float[] { 3, 3, 0, 5, 5, 0, 5, 7 }, "3:5 6:5 7:7")]
    [InlineData(new float[] { 0xFF00, 0xFF02, 0xFF00, 0x10FF00, 0x10FF04 }, "1:2 4:4")]
    [InlineData(new float[] { -1, 33025, -1, float.NaN, 33025 }, "1:33025 4:33025")]
    [InlineData(new float[] { 0, 0.37f, 2, 0, 3 }, "")]
    public void Each_change_to_a_code_is_an_event(float[] levels, string expected)
    {
        TriggerColumn column = Assert.Single(TriggerColumn.In(new SignalInfo("Amp", [new("Oz"), new("STI 014")], 1)));
        List<string> events = [];
        foreach ((int sample, float level) in levels.Index())
        {
            var block = new SampleBlock(2, 1);
            block.Add(sample)[1] = level;
            column.Read(block, marker => events.Add(FormattableString.Invariant($"{marker.Seconds}:{marker.Text}")));
        }

        Assert.Equal(expected, string.Join(' ', events));
    }
}
