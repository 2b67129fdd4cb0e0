using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Families.Response;

/// <summary>One harmonic of one target.</summary>
internal readonly record struct Line(int Target, int Harmonic, double FrequencyHz)
{
    /// <summary>Every line that can be told from the mains at this rate, target by target.</summary>
    public static Line[] AllOf(DecoderSetup setup) =>
    [
        .. from target in Enumerable.Range(0, setup.Targets)
           from harmonic in Enumerable.Range(1, Tuning.Harmonics)
           let hz = harmonic * setup.Paradigm.ShownHz(setup.Paradigm.Targets[target])
           where hz < Tuning.HighestShareOfRate * setup.SampleRateHz && !NearMains(hz, 50) && !NearMains(hz, 60)
           select new Line(target, harmonic, hz),
    ];

    private static bool NearMains(double hz, double mainsHz) =>
        Math.Abs(hz - (mainsHz * Math.Max(Math.Round(hz / mainsHz), 1))) < Tuning.MainsGuardHz;
}
