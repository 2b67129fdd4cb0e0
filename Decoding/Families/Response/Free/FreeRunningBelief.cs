using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Free;

/// <summary>
/// What is believed where the flicker runs free of the markers. For each <see cref="Line"/> it keeps the cross-spectra of its own
/// trials and of its background. They are measured on whitened EEG and kept for the electrodes, so that they outlast a whitener.
/// </summary>
internal sealed class FreeRunningBelief : ILearningBelief
{
    private const int MostBackgroundTrials = 48;

    private readonly DecoderSetup _setup;
    private readonly Line[] _lines;
    private readonly Spectra _spectra;
    private readonly NoiseMemory _noise;

    // Each line's own sums, and then each line's background.
    private LineSums[] _sums;
    private FreeModel? _likeliest;
    private int _fades;

    public FreeRunningBelief(DecoderSetup setup)
    {
        _setup = setup;
        _lines = Line.AllOf(setup);
        _spectra = new Spectra(setup);
        _noise = new NoiseMemory(setup);
        _sums = [.. Enumerable.Repeat(LineSums.None(setup.Channels.Count), 2 * _lines.Length)];
    }

    public double Trials { get; private set; }

    public bool KnowsNoise => _noise.IsKnown;

    private FreeModel Model => _likeliest ??= Likeliest(Tuning.BeliefModes, Tuning.UsualLineSegments);

    private static double FadePerTrial => Math.Pow(0.5, 1 / Tuning.HalfLifeTrials);

    /// <summary>Goes on from what <see cref="Save"/> gave.</summary>
    public static FreeRunningBelief Load(DecoderSetup setup, Parameters parameters)
    {
        var belief = new FreeRunningBelief(setup) { Trials = parameters.GetFinite("belief-trials", 1)[0] };
        int channels = setup.Channels.Count, size = 2 * channels * channels;
        belief._sums = [.. parameters.GetFinite("belief-spectra", belief._sums.Length * size).Chunk(size)
            .Select(parts => parts.Chunk(2).Select(z => new Complex(z[0], z[1])))
            .Select(values => Matrix<Complex>.Build.Dense(channels, channels, [.. values]))
            .Zip(parameters.GetFinite("belief-segments", belief._sums.Length), (sum, segments) => new LineSums(sum, segments))];
        belief._noise.Load(parameters);
        return belief;
    }

    public static FreeRunningBelief Calibrate(DecoderSetup setup, Training training)
    {
        int first = FreeScorer.FirstEvidence(setup);
        WeightedTrial[] trials = WeightedTrial.Prepare(setup, training, first).Trials;
        var belief = new FreeRunningBelief(setup) { Trials = trials.Count(trial => trial.Target is not null) };
        belief._noise.Add(trials);

        // Weighed as later trials will be, so that all are on one scale.
        belief._sums =
            belief.Measure([.. trials.Select(trial => belief._noise.Weigh(trial.Epoch, first) with { Target = trial.Target })]);
        return belief;
    }

    /// <summary>The model alone, for use without learning.</summary>
    public static FreeModel Fit(DecoderSetup setup, Training training)
    {
        WeightedTrial[] trials = WeightedTrial.Prepare(setup, training, FreeScorer.FirstEvidence(setup)).Trials;
        training.Cancellation.ThrowIfCancellationRequested();
        var belief = new FreeRunningBelief(setup);
        belief._noise.Add(trials);
        belief._sums = belief.Measure(trials);
        FreeModel model = belief.Likeliest(Tuning.StoredModes, usualSegments: 1e-6);
        var filter = Whitener.Of(setup, model.Filter);
        return model with { UsualPower = (float)WeightedTrial.UsualPower(trials.Select(trial => trial.Through(filter))) };
    }

    public IFlickerScorer Scorer() => new FreeScorer(_setup, Model)
    {
        Sharpness = Tuning.FreeSharpness,
        FollowsNoise = true,
        Margin = Tuning.MarginShare * Trials / (Trials + Tuning.MarginTrials),
    };

    public Dense<float> Whiten(Epoch epoch) => Whitener.Of(_setup, Model.Filter).Apply(_setup, epoch);

    public void GuessNoise(Epoch epoch)
    {
        // Fitted to the trial as it is, the whitener would take out the very line that is looked at.
        WeightedTrial trial = WeightedTrial.Cut(_setup, epoch, null, epoch.Length, FreeScorer.FirstEvidence(_setup));
        _noise.Add([_lines.Aggregate(trial, (left, line) => _spectra.Without(left, line.FrequencyHz, Tuning.FirstToneShare))]);
        _noise.MakeProvisional();
        _likeliest = null;
    }

    public Action Learn(Epoch epoch, int first, double[] shares)
    {
        WeightedTrial trial = _noise.Weigh(epoch, Math.Max(first, FreeScorer.FirstEvidence(_setup)));

        // The backgrounds follow the noise from then on. A whitener that did too would also take out the lines just looked at.
        if (!KnowsNoise || _noise.Seconds < Tuning.FreeNoiseSeconds)
        {
            _noise.Add([trial]);
        }

        WeightedTrial white = trial.Through(_noise.Whitener);
        Matrix<Complex>[] colours = Colours();
        var added = new LineSums[_sums.Length];
        for (int line = 0; line < _lines.Length; line++)
        {
            LineSums seen = _spectra.At(_lines[line].FrequencyHz, [white], _setup.Channels.Count).Through(colours[line]);
            added[line] = seen.Times(shares[_lines[line].Target]);
            added[_lines.Length + line] = seen.Times(Quiet(_lines[line].FrequencyHz));

            // Or else a rhythm at a line would always be taken for its target, and so never be learnt as background.
            foreach (double hz in new[] { -Tuning.FlankHz, Tuning.FlankHz }.Select(flank => _lines[line].FrequencyHz + flank))
            {
                LineSums flank = _spectra.At(hz, [white], _setup.Channels.Count).Through(colours[line]);
                added[_lines.Length + line] = added[_lines.Length + line].Plus(flank, Tuning.FlankShare * Quiet(hz));
            }
        }

        double weight = shares.Sum();
        int fades = ++_fades;
        _sums = [.. _sums.Select(sums => sums.Times(FadePerTrial))];
        Trials *= FadePerTrial;
        Add(added, 1, weight);
        return () => Add(added, -Math.Pow(FadePerTrial, _fades - fades), weight);

        double Quiet(double hz) => Math.Max(1 - TargetsNear(hz).Sum(target => shares[target]), 0);
    }

    public ILearningBelief Widened()
    {
        var wide = new FreeRunningBelief(_setup);
        wide._noise.StartFrom(_noise);
        return wide;
    }

    public void Borrow(DecoderSetup theirs, Parameters parameters, double trials, bool samePerson)
    {
        FreeModel model = FreeModel.Load(theirs, parameters);
        var filter = Whitener.Of(_setup, model.Filter);
        var noise = Matrix<Complex>.Build.DenseIdentity(Components.Count);
        var ours = Matrix<Complex>.Build.Dense(
            _setup.Channels.Count, theirs.Channels.Count,
            (row, column) => theirs.IndexOf(_setup.Channels[row]) == column ? 1 : 0);
        LineSums[] own = new LineSums[_lines.Length], background = new LineSums[_lines.Length];
        for (int line = 0; line < _lines.Length; line++)
        {
            Matrix<Complex> colour = ours * GainOf(filter, line).PseudoInverse();
            own[line] =
                new LineSums(noise + (model.ResponseOf(line, _lines.Length) * _spectra.SegmentSamples), 1).Through(colour);
            background[line] = new LineSums(noise, 1).Through(colour);
        }

        if (samePerson)
        {
            _noise.Borrow(model.Filter, model.UsualPower);
        }

        trials *= samePerson ? 1 : Tuning.ConvertedShare;
        double segments = trials * Tuning.SegmentsPerTrial / _setup.Targets;
        Add([.. own, .. background], segments, (samePerson ? 1 : Tuning.HeadStartCredit) * trials / segments);
    }

    public Parameters Save(DecoderSetup window)
    {
        Parameters parameters = Likeliest(Tuning.StoredModes, Tuning.UsualLineSegments).Save()
            .Set("belief-trials", (float)Trials)
            .Set("belief-segments", [.. _sums.Select(sums => (float)sums.Segments)])
            .Set("belief-spectra", [.. _sums.SelectMany(sums =>
                MemoryMarshal.Cast<Complex, double>(sums.Sum.ToColumnMajorArray()).ToArray().Select(part => (float)part))]);
        _noise.Save(parameters);
        return parameters;
    }

    private void Add(LineSums[] added, double factor, double trials)
    {
        _sums = [.. _sums.Zip(added, (sums, more) => sums.Plus(more, factor))];
        Trials = Math.Max(Trials + (factor * trials), 0);
        _likeliest = null;
    }

    private IEnumerable<int> TargetsNear(double hz) =>
        _lines.Where(other => Math.Abs(other.FrequencyHz - hz) < Tuning.ClearHz).Select(other => other.Target).Distinct();

    private LineSums[] Measure(WeightedTrial[] trials)
    {
        WeightedTrial[] white = [.. trials.Select(trial => trial.Through(_noise.Whitener))];
        var sums = new LineSums[2 * _lines.Length];
        foreach (var (index, (line, colour)) in _lines.Zip(Colours()).Index())
        {
            HashSet<int?> near = [.. TargetsNear(line.FrequencyHz)];
            WeightedTrial[] clear = [.. white.Where(trial => !near.Contains(trial.Target))];
            int every = (clear.Length / (MostBackgroundTrials + 1)) + 1;
            sums[index] = Of(white.Where(trial => trial.Target == line.Target));
            sums[_lines.Length + index] = Of(clear.Where((_, trial) => trial % every == 0));

            LineSums Of(IEnumerable<WeightedTrial> some) =>
                _spectra.At(line.FrequencyHz, some, _setup.Channels.Count).Through(colour);
        }

        return sums;
    }

    private FreeModel Likeliest(int modes, double usualSegments)
    {
        var scatter = new Dense<double>(_setup.Channels.Count, _setup.Channels.Count);
        for (int line = 0; line < _lines.Length; line++)
        {
            foreach (var (row, column, value) in _sums[line].Through(GainOf(_noise.Whitener, line)).Sum.EnumerateIndexed())
            {
                scatter[row, column] += value.Real;
            }
        }

        Whitener filter = _noise.Whitener.Mixed(Components.Strongest(scatter).Directions);
        LineSums[] white = [.. _sums.Select((sums, index) => sums.Through(GainOf(filter, index % _lines.Length)))];
        var (weights, strengths) =
            LinePatterns.Estimate(_lines, white[.._lines.Length], white[_lines.Length..], modes, usualSegments);
        return new(
            Components.FromColumns(filter.Taps),
            _noise.PowerOf(filter),
            Components.FromColumns(weights),
            [.. strengths.Select(strength => (float)(strength / _spectra.SegmentSamples))]);
    }

    /// <summary>For each line, what takes whitened EEG back to the electrodes.</summary>
    private Matrix<Complex>[] Colours() => [.. _lines.Select((_, line) => GainOf(_noise.Whitener, line).PseudoInverse())];

    private Matrix<Complex> GainOf(Whitener filter, int line) => filter.GainAt(_lines[line].FrequencyHz / _setup.SampleRateHz);
}
