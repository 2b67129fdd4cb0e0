using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Locked;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Adaptive;

/// <summary>
/// Turns a <see cref="LockedModel"/> into the sums that trials with its response would have left. Every model has one, of
/// whatever version, and it holds none of another person's noise.
/// </summary>
internal static class HeadStart
{
    /// <summary>Adds a second of each target, all of them together at the weight of so many seconds.</summary>
    public static void Add(
        ResponseSums sums, DecoderSetup setup, Design design, LockedModel model, DecoderSetup theirs, double seconds)
    {
        int length = setup.SamplesIn(1), channels = setup.Channels.Count, taps = design.Lags.Taps;
        var epoch = new Epoch(0, 0, length, setup.SampleRateHz);
        float[] weights = [.. Enumerable.Range(0, length)
            .Select(n => n < design.Lags.FirstEvidence ? 0 : (float)(seconds / setup.Targets))];
        Dense<float> all = Components.Patterns(Components.ToRows(model.Filter[..theirs.Channels.Count], Components.Count));
        var patterns = new Dense<float>(channels, Components.Count);
        foreach (var (ours, source) in setup.Channels.Select(theirs.IndexOf).Index().Where(channel => channel.Item >= 0))
        {
            all[source].CopyTo(patterns[ours]);
        }

        for (int target = 0; target < setup.Targets; target++)
        {
            Dense<float> events = design.Events(epoch, target, model.Timing, length);
            Range kernel = (target * taps)..((target + 1) * taps);
            Vector256<float>[] white = Components.Mix([.. model.SteadyKernels[kernel], .. model.FadingKernels[kernel]], events);
            int templated = model.Templates.Length / setup.Targets;
            for (int n = 0; n < Math.Min(length, templated); n++)
            {
                white[n] += model.Templates[(target * templated) + n];
            }

            // What a whitener lets through is news to the past, so it goes to the present sample alone.
            var lagged = new Dense<float>(sums.Shared.Columns - sums.Shapes.Count, length);
            Products.Multiply(patterns, Components.ToRows(white, Components.Count), lagged.RowRange(0, channels));
            lagged.ScaleColumns(weights);
            sums.Add(target, design.Predict(sums.Shapes.Weights, epoch, target, events), lagged, [.. weights]);
        }
    }
}
