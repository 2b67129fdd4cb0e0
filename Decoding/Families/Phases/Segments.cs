using System.Numerics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>When a calibration is made to give more than one segment for each trial.</summary>
internal enum TopUp
{
    /// <summary>Where it is shorter than the paper's, or harmonics give the network more to learn.</summary>
    Auto,
    Always,
    Never,
}

/// <summary>The spectrum of one training window.</summary>
/// <param name="Spectrum">A row of electrodes for each harmonic.</param>
/// <param name="Class">An index into <see cref="Segments.Lags"/>.</param>
/// <param name="Trial">The trial that it came from, counted within its group.</param>
internal sealed record Segment(Complex[][] Spectrum, int Class, int Trial);

/// <summary>
/// What one frequency's classifier learns from. To top a calibration up, later windows of each trial are taken too, and each
/// window is turned in phase to stand for every other target, as all are one flicker shifted in time.
/// </summary>
internal sealed class Segments
{
    // The paper trains on 16 of its 20 blocks.
    private const int EnoughBlocks = 16;
    private const int EnoughTrials = 10;
    private const int MostWindowsPerTrial = 5;

    // A classifier that had seen a single class would answer the same to everything.
    private const int ClassesForALoneTarget = 6;

    private readonly Dense<double> _scatter;

    public Segments(DecoderSetup setup, PhaseGroup group, Repetitions repetitions, TopUp topUp)
    {
        Group = group;
        Electrodes = setup.Channels.Count;
        _scatter = new(Electrodes, Electrodes);
        double[] lags = group.Lags(repetitions.Of(group.Targets[0]).First().Epoch);
        Lags = lags.Length > 1
            ? lags
            : [.. Enumerable.Range(0, ClassesForALoneTarget).Select(n => lags[0] + (Math.Tau * n / ClassesForALoneTarget))];
        AreFew = IsShort(repetitions);
        bool more = topUp == TopUp.Always || (topUp == TopUp.Auto && (AreFew || group.Multiples.Length > 1));
        var probe = new FourierProbe(setup);
        var trials = group.Targets.SelectMany((target, index) => repetitions.Of(target).Select(window => (window, index)));
        foreach ((int trial, (Window first, int seen)) in trials.Index())
        {
            foreach (Window window in more ? WindowsFrom(first) : [first])
            {
                Complex[][] spectrum = probe.NewSpectrum(group);
                probe.Load(window);
                probe.Measure(group, spectrum);
                Products.AddGram(probe.Signals, _scatter);
                IEnumerable<int> classes = more || lags.Length == 1 ? Enumerable.Range(0, Lags.Length) : [seen];
                All.AddRange(classes.Select(other => new Segment(Delayed(spectrum, Lags[other] - Lags[seen]), other, trial)));
            }
        }
    }

    public static DecoderOption TopUpOption { get; } =
        new("top-up", "auto", "add later and phase-shifted windows: always, never, or auto (under 16 blocks, or with harmonics)");

    public PhaseGroup Group { get; }

    public int Electrodes { get; }

    /// <summary>Whether they come from a calibration that is shorter than the paper's.</summary>
    public bool AreFew { get; }

    /// <summary>The stimulus's lag in each class, in radians. The first classes are the group's targets.</summary>
    public double[] Lags { get; }

    public List<Segment> All { get; } = [];

    /// <summary>
    /// Goes mainly by the blocks' numbers, so that a fold of a calibration is fitted in the same way as the whole.
    /// </summary>
    public static bool IsShort(Repetitions repetitions) => repetitions.Blocks < EnoughBlocks || repetitions.Fewest < EnoughTrials;

    /// <summary>A feature's phases in each class.</summary>
    public Circular[] ByClass(PhaseFeature feature)
    {
        var classes = new Circular[Lags.Length];
        All.ForEach(segment => classes[segment.Class] = classes[segment.Class].With(feature.Of(segment.Spectrum)));
        return classes;
    }

    /// <summary>
    /// The mixture of electrodes that correlates best, over all windows, with a harmonic of the flicker looked at.
    /// </summary>
    public PhaseFeature CanonicalChannel(int harmonic)
    {
        var locked = new Dense<double>(Electrodes, 2);
        foreach (Segment segment in All)
        {
            Complex undoLag = Complex.FromPolarCoordinates(1, -Group.Multiples[harmonic] * Lags[segment.Class]);
            foreach ((int electrode, Complex value) in segment.Spectrum[harmonic].Select(value => value * undoLag).Index())
            {
                locked[electrode, 0] += value.Real;
                locked[electrode, 1] += value.Imaginary;
            }
        }

        Dense<double> wanted = new(Electrodes, Electrodes);
        Dense<float> filter = new(1, Electrodes);
        Products.Gram(locked, wanted);
        SpatialFilters.Maximise(wanted, _scatter.Clone(), filter);
        return PhaseFeature.Mixing(filter[0].ToArray(), harmonic);
    }

    private static IEnumerable<Window> WindowsFrom(Window first)
    {
        int spare = first.Epoch.Length - first.Start - first.Length;
        int step = Math.Max(first.Length / 2, spare / (MostWindowsPerTrial - 1));
        return Enumerable.Range(0, (spare / Math.Max(1, step)) + 1).Select(n => first with { Start = first.Start + (n * step) });
    }

    private Complex[][] Delayed(Complex[][] spectrum, double radians) =>
    [
        .. spectrum.Zip(
            Group.Multiples.Select(multiple => Complex.FromPolarCoordinates(1, multiple * radians)),
            (electrodes, turn) => Array.ConvertAll(electrodes, value => value * turn)),
    ];
}
