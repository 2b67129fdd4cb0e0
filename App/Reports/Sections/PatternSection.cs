using PhaseBci.App.Reports.Plots;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Reports.Sections;

/// <summary>How each checkerboard pattern spreads over the scalp, and how well its cells are decoded from that.</summary>
internal static class PatternSection
{
    private const string Heading = "Patterns";

    /// <summary>At the longest window at which the decoder <c>pattern</c> is asked for; none if it is not.</summary>
    public static Section[] Of(TrialSet trials, TrainingRequest[] requests, CancellationToken stop)
    {
        if (requests.Where(PatternReading.Suits).MaxBy(request => request.WindowSeconds) is not { } longest)
        {
            return [];
        }

        try
        {
            PatternReading[] readings = PatternReading.HeldOut(trials, longest, stop);
            return readings.Length > 0 ? [Of(readings, trials.Paradigm, longest.WindowSeconds)] : [];
        }
        catch (InputException refusal)
        {
            return [new Section(Heading, refusal.Message)];
        }
    }

    private static Section Of(PatternReading[] readings, Paradigm paradigm, double? windowSeconds)
    {
        var sheet = new PatternSheet(readings);
        double own = readings.Average(reading => reading.Correlation);
        double others = readings.Average(reading =>
            paradigm.Targets.Where(target => target != reading.Target).Average(other => reading.CorrelationWith(other.Pattern!)));
        var patterns = paradigm.Targets.Join(readings, target => target, one => one.Target, (_, one) => one)
            .GroupBy(one => one.Target);
        return new Section(
            Heading,
            $"The decoded cells have a mean correlation of {Wording.Figure(own, "0.00")} with the pattern that was shown, and of "
            + $"{Wording.Figure(others, "0.00")} with the others. Each trial was decoded from {Wording.Seconds(windowSeconds)} "
            + "by a network that was trained without it.",
            "Each tile has a pattern as it was shown (left, checked cells blue) and as it was decoded (right). " + (sheet.HasMaps
                ? "Below is each electrode's amplitude at the reversal frequency over the mean of all, seen from above with the "
                    + $"nose up: white is 0, and blue {Wording.Figure(sheet.Largest, "0.0")}."
                : "The channels' labels name no positions. Give them with --rename to get maps."))
        {
            Pictures = [.. patterns.Chunk(PatternSheet.Tiles).Select(sheet.Draw)],
        };
    }
}
