using System.Runtime.InteropServices;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Models;

/// <summary>Takes a model apart into a header and arrays, and puts it together again, trusting nothing in them.</summary>
internal static class ModelContent
{
    private const int MostWindows = 8;

    public static (ModelHeader Header, float[][] Arrays) Of(Model model)
    {
        Parameters[] groups =
        [
            new Parameters().Set("levels", model.Montage.Levels).Set("covariance", model.Montage.Covariance),
            .. model.Fits.SelectMany(fit => new[] { fit.Decoder, fit.Stopping }),
        ];
        var header = new ModelHeader(
            model.Decoder,
            model.Options.Given.OrderBy(option => option.Key, StringComparer.Ordinal).ToDictionary(),
            model.Paradigm.ToToml(),
            [.. model.Channels],
            model.SampleRateHz,
            [.. model.Fits.Select(fit => fit.WindowSeconds)],
            model.Stop,
            model.WantedAccuracy,
            model.TrainingTrials,
            model.Validation,
            model.Created,
            model.Subject,
            [.. model.Notes],
            [.. groups.SelectMany((group, index) =>
                group.Arrays.Select(array => new ModelHeader.Entry(index, array.Key, array.Value.Length)))])
        {
            Conditions = model.Conditions.Count > 0
                ? model.Conditions.OrderBy(one => one.Key, StringComparer.Ordinal).ToDictionary()
                : null,
        };
        return (header, [.. groups.SelectMany(group => group.Arrays.Values)]);
    }

    /// <exception cref="InputException">The parts do not make a model; the message does not name the file.</exception>
    public static Model Assemble(ModelHeader header, ReadOnlySpan<byte> numbers, IReadOnlyList<IDecoderKind>? extraDecoders)
    {
        IDecoderKind kind = DecoderLookup.TryFind(header.Decoder, extraDecoders) ?? throw new InputException(
            $"Its decoder '{header.Decoder}' is unknown here. Name its plug-in with --plugin, or train it again.");
        Paradigm paradigm = ParadigmReader.Parse(header.Paradigm, "Its paradigm");
        int channels = header.Channels.Length;
        Require(channels is > 0 and <= Limits.Channels && !header.Channels.Contains(null), "channels");
        Require(header.WindowsSeconds.Length is > 0 and <= MostWindows, "windows");
        Require(header.WindowsSeconds.Order().SequenceEqual(header.WindowsSeconds), "windows");
        Require(!header.Options.ContainsValue(null!) && !header.Notes.Contains(null), "texts");
        Require(header.Conditions?.ContainsValue(null!) != true, "texts");
        Require(header.Validation is null || header.Validation.TargetAccuracy.Count == paradigm.Targets.Count, "accuracies");
        SignalHistory.CheckRate(new SignalInfo("It", [], header.SampleRateHz));
        var options = new DecoderOptions(header.Options);
        kind.Check(paradigm, options);

        Parameters[] groups = [.. Enumerable.Range(0, 1 + (2 * header.WindowsSeconds.Length)).Select(_ => new Parameters())];
        foreach (ModelHeader.Entry? entry in header.Arrays)
        {
            Require(entry is not null && (uint)entry.Group < groups.Length, "arrays");
            Require((uint)entry!.Length <= numbers.Length / sizeof(float), "arrays");
            groups[entry.Group].Set(entry.Name, MemoryMarshal.Cast<byte, float>(numbers)[..entry.Length]);
            numbers = numbers[(entry.Length * sizeof(float))..];
        }

        float[] levels = groups[0].Get("levels");
        float[] covariance = groups[0].Get("covariance", levels.Length * levels.Length);
        Require(numbers.IsEmpty && (levels.Length == 0 || levels.Length == channels), "arrays");
        Require(levels.All(level => level > 0 && float.IsFinite(level)) && covariance.All(float.IsFinite), "levels");
        Model.Fit[] fits = [.. header.WindowsSeconds.Select((window, index) => new Model.Fit(
            WindowLengths.Choose(paradigm, window, stop: false), groups[1 + (2 * index)], groups[2 + (2 * index)]))];
        return new Model(paradigm, new Montage(header.Channels, levels, covariance), header.SampleRateHz, kind, options, fits)
        {
            Stop = header.Stop,
            WantedAccuracy = header.WantedAccuracy,
            TrainingTrials = header.TrainingTrials,
            Validation = header.Validation,
            Created = header.Created,
            Subject = header.Subject,
            Notes = header.Notes,
            Conditions = header.Conditions ?? [],
        };
    }

    private static void Require(bool holds, string what)
    {
        if (!holds)
        {
            throw new InputException($"Its {what} make no sense. Train it again.");
        }
    }
}
