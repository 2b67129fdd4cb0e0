using MathNet.Numerics.LinearAlgebra;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Filters;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Tests.Correlation;

public sealed class CcaTests
{
    [Fact]
    public void The_score_is_the_squared_cosine_of_the_least_angle_between_channels_and_harmonics()
    {
        var tones = new Tones(Tones.ParadigmOf((9.3, 0), (13.1, 0))) { Noise = 3 };
        var epoch = tones.Epoch(0, seed: 1);
        var bank = new FilterBank(tones.Setup(), SubBands.None);
        bank.Load(new(epoch, tones.Setup().WindowStart, 250));
        Dense<float> x = bank.Filter(0);

        double[] scores = tones.Scores(tones.Scorer("cca"), epoch);

        foreach ((Target target, double score) in tones.Paradigm.Targets.Zip(scores))
        {
            double Wave(int n, int k) =>
                Math.Sin((Math.Tau * target.FrequencyHz * ((k / 2) + 1) * n / Tones.RateHz) + (k * Math.PI / 2));
            double cosine = (Basis(8, (n, k) => x[k, n]).Transpose() * Basis(6, Wave)).L2Norm();
            Assert.Equal(cosine * cosine, score, 1e-5);
        }

        static Matrix<double> Basis(int columns, Func<int, int, double> value) =>
            Matrix<double>.Build.Dense(250, columns + 1, (n, k) => k == 0 ? 1 : value(n, k - 1)).QR().Q.RemoveColumn(0);
    }

    [Fact]
    public void Harmonics_on_the_mains_or_past_half_the_sample_rate_are_left_out()
    {
        double[][] harmonicsHz = Harmonics.Of(new Tones(Tones.ParadigmOf((12, 0), (12.4, 0), (40, 0))).Setup(), 5);

        Assert.Equal([[12, 24, 36, 48], [12.4, 24.8, 3 * 12.4, 62], [40, 80, 120]], harmonicsHz);
    }

    [Theory]
    [InlineData("cca")]
    [InlineData("fbcca")]
    [InlineData("power")]
    public void Targets_that_share_a_frequency_or_lie_on_the_mains_are_unsuitable(string decoder)
    {
        Assert.Contains("'1' and '2' both flicker at 10 Hz", Tones.Kind(decoder).WhyUnsuitable(BuiltInParadigms.Get("phase6")),
            StringComparison.Ordinal);
        Assert.Contains("mains", Tones.Kind(decoder).WhyUnsuitable(Tones.ParadigmOf((40, 0), (50, 0))), StringComparison.Ordinal);
        Assert.Null(Tones.Kind(decoder).WhyUnsuitable(BuiltInParadigms.Get("harmonic10")));
    }

    [Fact]
    public void A_frequency_that_the_sample_rate_cannot_hold_is_refused()
    {
        var tones = new Tones(Tones.ParadigmOf((10, 0), (130, 0)));

        Assert.Contains("'T1'", Assert.Throws<InputException>(() => tones.Scorer("cca")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, "auto", new[] { 6.0, 14, 22 })]
    [InlineData(13, "auto", new[] { 11.0, 24, 37 })]
    [InlineData(13, "10", new[] { 8.0, 18, 28 })]
    [InlineData(35, "auto", new[] { 33.0, 68 })]
    public void Sub_bands_start_under_multiples_of_the_lowest_frequency(double lowestHz, string step, double[] edgesHz)
    {
        var bands =
            SubBands.Chebyshev(new Tones(Tones.ParadigmOf((lowestHz, 0), (lowestHz + 2, 0))).Setup($"band-step-hz={step}"));

        Assert.Equal(edgesHz.Length, bands.Filters.Count);
        Assert.All(bands.Filters.Zip(edgesHz), band =>
            Assert.Equal(-0.5, 20 * Math.Log10(band.First.Response(band.Second, Tones.RateHz).Magnitude), 1e-6));
        Assert.Equal(0.6704, bands.Weight(1), 1e-4);
    }
}
