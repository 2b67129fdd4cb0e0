using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>
/// Evaluates on windows all along the trials, as the papers on the time-delay and the complex-valued network do. A decoder that
/// slides is trained once for each fold, and any other anew for each offset. A trial's windows all stay in its fold.
/// </summary>
internal sealed class WindowOffsets(DecoderSetup setup, TrainingRequest request, EvaluationPlan plan)
{
    private readonly int _responseEnd = Math.Max(
        setup.SamplesIn(setup.Paradigm.Trial.LatencySeconds + WindowLengths.Longest(setup.Paradigm.Trial)), setup.WindowEnd);

    public Performance Evaluate(TrialSet set, IProgress<double>? progress, CancellationToken cancellation)
    {
        int[] offsets = Offsets();
        bool slides = DecoderLookup.TryFind(request.Decoder, request.ExtraDecoders)?.Has(DecoderTraits.Slides) == true;
        (Model Model, TrialOutcome[] Outcomes)[] folds = slides
            ? Evaluator.Folds(set, request, plan, (model, test) => (model, Test(model, test, offsets)), progress, cancellation)
            : [.. Work.Map(offsets.Length, Anew, progress, cancellation).SelectMany(offset => offset)];
        return new Performance(setup.Targets, [.. folds.SelectMany(fold => fold.Outcomes)])
        {
            WindowSeconds = setup.WindowSeconds,
            Decoders = [.. folds.Select(fold => fold.Model.Decoder)],
            Warnings = [.. folds.SelectMany(fold => fold.Model.Notes).Concat(plan.Test?.Warnings ?? []).Distinct()],
        };

        TrialOutcome[] Test(Model model, TrialSet test, int[] starts) =>
            [.. starts.SelectMany(start => Evaluator.Test(model, From(test, start, setup.WindowEnd), cancellation))];

        (Model, TrialOutcome[])[] Anew(int index, IProgress<double>? own)
        {
            TrialSet Later(TrialSet whole) => From(whole, offsets[index], _responseEnd - offsets[index]);
            return Evaluator.Folds(
                Later(set),
                request,
                plan with { Test = plan.Test is { } test ? Later(test) : null },
                (model, trials) => (model, Evaluator.Test(model, trials, cancellation)),
                own,
                cancellation);
        }
    }

    private int[] Offsets() => request.Stop
        ? throw new InputException("Later windows cannot be tested with early stopping. Leave out --stop, and give a window.")
        : plan.OffsetStepSeconds is not { } step || !(step * setup.SampleRateHz is >= 1 and < int.MaxValue)
        ? throw new InputException("The step between windows must be a sample or longer. Give a step such as 0.5.")
        : [.. Enumerable.Range(0, int.MaxValue)
            .Select(index => setup.SamplesIn(index * step))
            .TakeWhile(offset => offset <= _responseEnd - setup.WindowEnd)];

    private TrialSet From(TrialSet set, int offset, int most) => set with
    {
        Trials =
        [
            .. from trial in set.Trials
               where trial.Epoch.Length >= offset + setup.WindowEnd
               select trial with
               {
                   Epoch = trial.Epoch.From(offset, Math.Min(most, trial.Epoch.Length - offset)),
                   OnsetSeconds = trial.OnsetSeconds + (offset * trial.Epoch.PeriodSeconds),
               },
        ],
    };
}
