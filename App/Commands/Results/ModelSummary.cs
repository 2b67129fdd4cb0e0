using PhaseBci.App.Cli;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Commands.Results;

/// <summary>
/// A model as <c>train</c>, <c>import</c> and <c>inspect</c> describe it. Accuracy and time are cross-validated.
/// </summary>
internal sealed record ModelSummary(
    string Model,
    string Id,
    string Decoder,
    IReadOnlyDictionary<string, string> Options,
    string Paradigm,
    IReadOnlyList<string> Channels,
    double SampleRateHz,
    double WindowS,
    bool Stop,
    int Trials,
    double? Accuracy,
    double? SelectionS,
    string Subject,
    DateTimeOffset Created,
    IReadOnlyList<string> Notes,
    IReadOnlyDictionary<string, string> Conditions)
{
    public static ModelSummary Of(Model model, string path) => new(
        path,
        model.Id,
        model.Decoder,
        model.Options.Given,
        model.Paradigm.Name,
        model.Channels,
        model.SampleRateHz,
        model.WindowSeconds,
        model.Stop,
        model.TrainingTrials,
        model.Accuracy,
        model.Validation?.SelectionSeconds,
        model.Subject,
        model.Created,
        model.Notes,
        model.Conditions);

    /// <summary>Writes a new model's file, and tells of it.</summary>
    public static int Deliver(Call call, Model model, string path)
    {
        ModelFile.Write(model, path);
        return call.Terminal.Answer(Of(model, path), summary => summary.Print(call.Terminal));
    }

    public void Print(Terminal terminal) => terminal.Facts(
    [
        ("Model", $"{Model} ({Id})"),
        ("Decoder", string.Join(' ', [Decoder, .. Options.Select(option => $"{option.Key}={option.Value}")])),
        ("Paradigm", Paradigm),
        ("Channels", $"{string.Join(' ', Channels)} at {Wording.Hertz(SampleRateHz)}"),
        ("Decides", Stop
            ? $"as soon as it is sure, within a window of {Wording.Seconds(WindowS)}"
            : $"on a window of {Wording.Seconds(WindowS)}"),
        ("Trained", $"{Wording.Date(Created)} on {Wording.Count(Trials, "trial")}{(Subject.Length > 0 ? $" of {Subject}" : "")}"),
        ("Accuracy", Accuracy is null
            ? "not measured"
            : $"{Wording.Percent(Accuracy)} after {Wording.Seconds(SelectionS)}, cross-validated"),
        ("Made with", Conditions.Count > 0 ? string.Join("; ", Conditions.Select(one => $"{one.Key}: {one.Value}")) : null),
        .. Notes.Select(note => ("Note", (string?)note)),
    ]);
}
