using System.Globalization;
using System.Numerics.Tensors;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Models;

/// <summary>
/// Picks a decoder by cross-validation on the training trials. The default one stays unless another is clearly better.
/// </summary>
[Experimental("PHASEBCI")]
public static class AutoChoice
{
    // A bound on the work, and not on the time, so that the choice is the same on any machine.
    private const int MostTrials = 120;
    private const int Folds = 3;

    // Of several rivals one often leads by luck, so a lead must be this many standard errors of the paired difference.
    private const double ClearLead = 2;
    private const int BlocksForTemplates = 3;

    private static readonly double[] ShortWindows = [1.0 / 3, 2.0 / 3, 1];

    /// <summary>The decoders to try, the default first. A paradigm that has a specialist needs no contest.</summary>
    public static IDecoderKind[] Suitable(Paradigm paradigm, TrainingRequest request)
    {
        IDecoderKind[] all = [.. DecoderCatalog.BuiltIn.Concat(request.ExtraDecoders)
            .DistinctBy(kind => kind.Name).Where(kind => kind.Objection(paradigm) is null)];
        return all.FirstOrDefault(kind => kind.Has(DecoderTraits.Specialist)) is { } specialist
            ? [specialist]
            : [.. all.Where(kind => !kind.Has(DecoderTraits.Network))];
    }

    /// <summary>The notes of several folds' models, with one sentence in place of each fold's reasons for its choice.</summary>
    internal static IEnumerable<string> NotesOf(Model[] folds)
    {
        string[] notes = [.. folds.SelectMany(model => model.Notes).Distinct()];
        string[] others = [.. notes.Where(note => !note.StartsWith("auto chose ", StringComparison.Ordinal))];
        var counts = folds.CountBy(model => model.Decoder).Select(count => $"{count.Key} in {count.Value}");
        return notes.Length - others.Length < 2
            ? notes
            : [.. others, $"auto chose {string.Join(" and ", counts)} of {folds.Length} folds."];
    }

    /// <summary>The best of the suitable decoders, of which there must be one, with the reasons added to the notes.</summary>
    internal static Candidate Pick(
        DecoderSetup setup,
        Trial[] trials,
        TrainingRequest request,
        List<string> notes,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        Candidate[] suitable = [.. Suitable(setup.Paradigm, request).Select(kind => new Candidate(kind, setup, trials, request))];
        Candidate[] able = [.. suitable.Where(candidate => candidate.Shortage() is null)];
        Entry[] entries = able.Length < 2
            ? []
            : [.. Work.Map(able.Length, (index, own) => Try(able[index], own, cancellation), progress, cancellation)
                .Where(entry => entry.Hits.Length > 0)];
        if (entries.Length == 0 || entries[0].Candidate != able[0])
        {
            Candidate only = able.FirstOrDefault() ?? suitable[0];
            string why = suitable.Length == 1 ? "it is the one for this paradigm" : "the trials are too few to compare decoders";
            notes.Add($"auto chose {only.Kind.Name}: {why}.");
            return only;
        }

        Entry usual = entries[0];
        bool stalls = PhaseStalls(entries, trials);

        // A decoder that needs no calibration cannot have fitted the trials by luck, so any lead of its own will do.
        Entry chosen = entries
            .Where(entry => stalls || entry.Beats(usual) || (entry.IsUnfitted && entry.Accuracy > usual.Accuracy))
            .MaxBy(entry => entry.Accuracy) ?? usual;
        string reason = chosen != usual ? $"it is {(chosen.Beats(usual) ? "clearly " : "")}better than {usual.Name}"
            : entries.Any(entry => entry.Accuracy > usual.Accuracy)
                ? "it comes first in a near tie, and no other is clearly better"
            : "no other is better";
        string table = string.Join(", ", entries.OrderByDescending(entry => entry.Accuracy)
            .Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Name} {100 * entry.Accuracy:0} %")));
        string windows = request.Stop ? ", over three short windows" : "";
        notes.Add($"auto chose {chosen.Name}: {reason}. Right in {usual.Hits.Length} held-out trials{windows}: {table}.");
        if (stalls)
        {
            notes.Add(
                "Decoders that use the flicker's phase do much worse than one that ignores it, so the markers' timing "
                + "probably jitters. Check it with a photodiode, or set phase_locked = false in the paradigm.");
        }

        return chosen.Candidate;
    }

    private static Entry Try(Candidate candidate, IProgress<double>? progress, CancellationToken cancellation)
    {
        // With stopping, the first moments matter most, and by the end of a long window all decoders are right.
        DecoderSetup setup = candidate.Setup;
        bool stop = candidate.Request.Stop;
        double window = stop ? Math.Min(setup.WindowSeconds, setup.Paradigm.PhaseLocked ? 1.2 : 3) : setup.WindowSeconds;
        int[] ends = [.. (stop ? ShortWindows : [1]).Select(share => (setup with { WindowSeconds = window * share }).WindowEnd)];
        int blocks = Math.Max(MostTrials / setup.Targets, Folds);
        Candidate small = candidate with
        {
            Setup = setup with { WindowSeconds = window },
            Trials = [.. candidate.Trials.GroupBy(trial => trial.Gaze).SelectMany(trials => trials.Take(blocks))],
            Folds = Folds,
        };
        return new Entry(candidate,
        [
            .. small.HoldOut(ends, progress, cancellation).Where(held => held.Trial.Gaze.Target is not null).Select(held =>
                held.Trace.Scores.Average(scores =>
                    TensorPrimitives.IndexOfMax<double>(scores) == held.Trial.Gaze.Target ? 1.0 : 0)),
        ]);
    }

    private static bool PhaseStalls(Entry[] entries, Trial[] trials)
    {
        Entry? free =
            entries.Where(entry => entry.IsUnfitted).MaxBy(entry => entry.Accuracy);
        Entry[] locked = [.. entries.Where(entry => entry.Candidate.Kind.Has(DecoderTraits.NeedsPhase))
            .OrderByDescending(entry => entry.Accuracy)];
        DecoderSetup setup = entries[0].Candidate.Setup;

        // Templates from one or two trials are poor whatever the timing is.
        bool fair = trials.Length >= BlocksForTemplates * setup.Targets && locked.Length > 0;
        return free is not null && setup.Paradigm.PhaseLocked
            && (free.Beats(entries[0]) || (fair && free.Beats(locked[locked.Length / 2])));
    }

    /// <summary>One decoder's share of right answers in each held-out trial.</summary>
    private sealed record Entry(Candidate Candidate, double[] Hits)
    {
        public string Name => Candidate.Kind.Name;

        public bool IsUnfitted => !Candidate.Kind.Has(DecoderTraits.NeedsCalibration);

        public double Accuracy => Hits.Average();

        public bool Beats(Entry other)
        {
            double[] leads = [.. Hits.Zip(other.Hits, (own, others) => own - others)];
            return leads.Sum() > ClearLead * Math.Sqrt(leads.Sum(lead => lead * lead));
        }
    }
}
