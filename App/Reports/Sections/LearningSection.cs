using PhaseBci.App.Reports.Plots;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Reports.Sections;

/// <summary>A network's accuracy and loss from epoch to epoch, which show whether it overfits.</summary>
internal static class LearningSection
{
    private const double PapersWindowSeconds = 1;

    /// <summary>One for each network among the requests, at its window nearest to the one that the papers plot.</summary>
    public static Section[] Of(TrialSet trials, TrainingRequest[] requests, IProgress<double>? progress, CancellationToken stop)
    {
        TrainingRequest[] networks =
        [
            .. requests.Where(LearningCurve.Suits)
                .OrderBy(request => Math.Abs(request.WindowSeconds - PapersWindowSeconds ?? 0))
                .DistinctBy(request => request.Decoder),
        ];
        return Work.Map(networks.Length, (index, own) => Of(trials, networks[index], own, stop), progress, stop);
    }

    private static Section Of(TrialSet trials, TrainingRequest request, IProgress<double>? progress, CancellationToken stop)
    {
        string heading = $"Learning curves of {request.Decoder}";
        try
        {
            var curve = LearningCurve.Of(trials, request, progress, stop);
            Series[] Both(Func<LearningCurve.Point, double> figure) =>
            [
                new("Training", curve.Training.Select((point, epoch) => (epoch + 1.0, figure(point)))),
                new("Test", curve.Test.Select((point, epoch) => (epoch + 1.0, figure(point)))),
            ];
            return new Section(
                heading,
                $"The first fold, with a window of {Wording.Seconds(request.WindowSeconds)}. Its test trials had no say in the "
                + "training. The loss leaves out the penalty on the weights.")
            {
                Pictures =
                [
                    LineChart.Draw("Epoch", "Accuracy, %", Both(point => 100 * point.Accuracy), 0, 100),
                    LineChart.Draw("Epoch", "Loss", Both(point => point.Loss), 0),
                ],
            };
        }
        catch (InputException refusal)
        {
            return new Section(heading, refusal.Message);
        }
    }
}
