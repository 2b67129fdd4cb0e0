using PhaseBci.Decoding.Imported;

namespace PhaseBci.Decoding.Tests.Imported;

public sealed class ResamplerTests
{
    [Theory]
    [InlineData(250, 100, 17, 1)]
    [InlineData(250, 1000, 17, 1)]
    [InlineData(256, 256, 90, 1)]
    [InlineData(250, 100, 85, 0)]
    public void Resampling_keeps_a_tone_unless_it_would_alias(int fromHz, int toHz, double toneHz, double gain)
    {
        float[] input = [.. Enumerable.Range(0, fromHz).Select(sample => (float)Math.Sin(Math.Tau * toneHz * sample / fromHz))];
        float[] output = new float[toHz];

        new Resampler((double)fromHz / toHz, toHz).Resample(input, output);

        Assert.All(
            Enumerable.Range(toHz / 10, toHz * 8 / 10),
            sample => Assert.Equal(gain * Math.Sin(Math.Tau * toneHz * sample / toHz), output[sample], 0.015));
    }
}
