using System.Globalization;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Formats.Arrays;

/// <summary>A public set whose files say nothing about themselves. Its shape may end before the blocks.</summary>
internal sealed record ArrayPreset(
    string Name,
    string Variable,
    string Axes,
    long[] Shape,
    double RateHz,
    double OnsetSeconds,
    string[] Channels,
    Paradigm Paradigm)
{
    private static readonly string[] TsinghuaChannels =
        ("Fp1 Fpz Fp2 AF3 AF4 F7 F5 F3 F1 Fz F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCz FC2 FC4 FC6 FT8 T7 C5 C3 C1 Cz C2 C4 C6 T8 "
            + "M1 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 M2 P7 P5 P3 P1 Pz P2 P4 P6 P8 PO7 PO5 PO3 POz PO4 PO6 PO8 "
            + "CB1 O1 Oz O2 CB2").Split(' ');

    // Nakanishi, Wang, Wang and Jung, PLoS ONE 2015. The onset is the 39th sample.
    private static readonly ArrayPreset TwelveClass = new(
        "12-class", "eeg", "targets,channels,samples,blocks", [12, 8, 1114], 256, 38.0 / 256,
        ["PO7", "PO3", "POz", "PO4", "PO8", "O1", "Oz", "O2"],
        new Paradigm
        {
            Name = "The 12-class set",
            Waveform = Waveform.Square,
            RefreshHz = 60,
            Columns = 3,
            Targets = [.. "123456789*0#".Select((key, i) => KeypadTarget(key, i % 3, i / 3))],
        });

    // Wang, Chen, Gao and Gao, IEEE TNSRE 2017. Its targets are stored row by row, and rise in frequency column by column.
    private static readonly ArrayPreset Benchmark = new(
        "benchmark", "data", "channels,samples,targets,blocks", [64, 1500, 40], 250, 0.5, TsinghuaChannels,
        new Paradigm
        {
            Name = "The 40-class Benchmark",
            Waveform = Waveform.Sine,
            RefreshHz = 60,
            Columns = 8,
            Channels = ["Pz", "PO5", "PO3", "POz", "PO4", "PO6", "O1", "Oz", "O2"],
            Trial = new TrialPlan { StimulusSeconds = 5 },
            Targets = [.. Enumerable.Range(0, 40).Select(i => TsinghuaTarget((5 * (i % 8)) + (i / 8)))],
        });

    private static readonly ArrayPreset[] All = [TwelveClass, Benchmark, Beta(stimulusSeconds: 2), Beta(stimulusSeconds: 3)];

    public static string Names => "12-class, benchmark or beta";

    /// <summary>The set of this name, in the form that fits the arrays if it has several.</summary>
    public static ArrayPreset Named(string name, IEnumerable<StoredArray> arrays)
    {
        string own = name.Equals("nakanishi", StringComparison.OrdinalIgnoreCase) ? TwelveClass.Name : name;
        return All.Where(preset => preset.Name.Equals(own, StringComparison.OrdinalIgnoreCase))
            .MaxBy(preset => arrays.Any(preset.Fits))
            ?? throw new InputException($"There is no --preset '{name}'. Use {Names}.");
    }

    /// <summary>The set whose name and shape one of the arrays has, if any.</summary>
    public static ArrayPreset? Recognise(IEnumerable<StoredArray> arrays) =>
        All.FirstOrDefault(preset => arrays.Any(preset.Fits));

    private bool Fits(StoredArray array) => array.Name == Variable && array.Shape.Take(Shape.Length).SequenceEqual(Shape);

    // Liu, Huang, Wang, Chen and Gao, Frontiers in Neuroscience 2020. The first 15 people saw 2 s of flicker and the others 3 s,
    // with 0.5 s kept on either side. The targets start at 8.6 Hz, and the lowest three come last.
    private static ArrayPreset Beta(int stimulusSeconds) => Benchmark with
    {
        Name = "beta",
        Variable = "data.EEG",
        Axes = "channels,samples,blocks,targets",
        Shape = [64, 250 * (stimulusSeconds + 1), 4, 40],
        Paradigm = Benchmark.Paradigm with
        {
            Name = "BETA",
            Columns = null,
            Trial = new TrialPlan { StimulusSeconds = stimulusSeconds, LatencySeconds = 0.13 },
            Targets = [.. Enumerable.Range(0, 40).Select(i => TsinghuaTarget((i + 3) % 40))],
        },
    };

    private static Target KeypadTarget(char key, int column, int row) =>
        new($"{key}", $"key {key}", 9.25 + (2 * column) + (0.5 * row), 90 * row);

    /// <summary>Each step above 8 Hz adds 0.2 Hz and a quarter of a cycle.</summary>
    private static Target TsinghuaTarget(int step)
    {
        double frequencyHz = Math.Round(8 + (0.2 * step), 1);
        string name = string.Create(CultureInfo.InvariantCulture, $"{frequencyHz}Hz");
        return new Target(name, name, frequencyHz, 90 * (step % 4));
    }
}
