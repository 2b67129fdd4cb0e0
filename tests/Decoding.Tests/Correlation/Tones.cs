using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Tests.Correlation;

/// <summary>
/// Made-up trials in which a target's first two harmonics lie in noise, with another gain and lag on each channel.
/// </summary>
internal sealed record Tones(Paradigm Paradigm)
{
    public const double RateHz = 250;

    public IReadOnlyList<string> Channels { get; init; } = ["PO7", "PO3", "POz", "PO4", "PO8", "O1", "Oz", "O2"];

    public double Noise { get; init; } = 1;

    public double WindowSeconds { get; init; } = 1;

    /// <summary>Changes the values of a sample, given its time.</summary>
    public Action<double, float[]> Alter { get; init; } = (_, _) => { };

    public static Paradigm ParadigmOf(params (double FrequencyHz, double PhaseDegrees)[] targets) => new()
    {
        Name = "Tones",
        Waveform = Waveform.Sine,
        Targets = [.. targets.Select((target, n) => new Target($"T{n}", $"T{n}", target.FrequencyHz, target.PhaseDegrees))],
    };

    /// <summary>The options are written as on the command line: <c>name=value</c>.</summary>
    public static DecoderOptions Options(string[] options) =>
        new(options.Select(text => text.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]));

    public DecoderSetup Setup(params string[] options) => new(Paradigm, Channels, RateHz, WindowSeconds, Options(options));

    public Epoch Epoch(int target, int seed, double flickeredSeconds = 0, Func<int, bool>? rejected = null)
    {
        const int Lead = 10;
        int length = Setup().WindowEnd + 20;
        var epoch = new Epoch(Channels.Count, Lead, length, RateHz) { Length = length, FlickeredSeconds = flickeredSeconds };
        var random = new Random((seed * 1000) + target);
        float[] values = new float[Channels.Count];
        (double frequencyHz, double phaseDegrees) = (Paradigm.Targets[target].FrequencyHz, Paradigm.Targets[target].PhaseDegrees);
        for (int sample = -Lead; sample < length; sample++)
        {
            double angle = Math.Tau * ((frequencyHz * (flickeredSeconds + (sample / RateHz) - 0.1)) + (phaseDegrees / 360));
            for (int channel = 0; channel < values.Length; channel++)
            {
                double response = Math.Sin(angle + (0.2 * channel)) + (0.4 * Math.Sin((2 * angle) - (0.3 * channel)));
                values[channel] = (float)((response * (1 + (channel % 3)) / 3) + (Noise * 3.5 * (random.NextDouble() - 0.5)));
            }

            Alter(sample / RateHz, values);
            epoch.Set(sample, values, rejected?.Invoke(sample) ?? false);
        }

        return epoch;
    }

    public Training Training(int blocks) => new(
    [
        .. from block in Enumerable.Range(0, blocks)
           from target in Enumerable.Range(0, Paradigm.Targets.Count)
           select new Trial(Epoch(target, seed: 100 + block), Gaze.At(target), block, 0),
    ]);

    public IScorer Scorer(string decoder, int blocks = 4, params string[] options)
    {
        IDecoderKind kind = Kind(decoder);
        return kind.Load(Setup(options), kind.Fit(Setup(options), Training(blocks)));
    }

    public double[] Scores(IScorer scorer, Epoch epoch, int? samples = null)
    {
        double[] scores = new double[Paradigm.Targets.Count];
        scorer.Reset();
        scorer.Score(epoch, samples ?? Setup().WindowEnd, scores);
        return scores;
    }

    /// <summary>Checks the selection in a fresh trial of each target.</summary>
    public void AssertSelectsEveryTarget(IScorer scorer, int? samples = null, double flickeredSeconds = 0)
    {
        int[] targets = [.. Enumerable.Range(0, Paradigm.Targets.Count)];
        Assert.Equal(targets, targets.Select(target => Best(Scores(scorer, Epoch(target, seed: 1, flickeredSeconds), samples))));
    }

    public static IDecoderKind Kind(string name) => DecoderLookup.Find(name);

    public static int Best(double[] scores) => Array.IndexOf(scores, scores.Max());
}
