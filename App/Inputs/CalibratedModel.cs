using PhaseBci.App.Storage;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Inputs;

/// <summary>
/// Where a calibration's model went. Spelling takes a subject's newest, so one from a calibration that was stopped too soon
/// to be measured is put away if the subject has another.
/// </summary>
/// <param name="Path">Its file.</param>
/// <param name="IsPutAway">Whether no run takes it by itself.</param>
/// <param name="Caution">Why it cannot be relied on, and what became of it; null if the calibration was long enough.</param>
internal sealed record CalibratedModel(string Path, bool IsPutAway, string? Caution)
{
    // In fewer, a model that errs once in four often makes no mistake at all.
    private const int LeastHeldOutTrials = 10;

    /// <param name="model">What was trained.</param>
    /// <param name="isComplete">Whether every planned trial was shown.</param>
    /// <param name="subject">Whose it is.</param>
    /// <param name="askedPath">The file that the user named, if any.</param>
    public static CalibratedModel Keep(Model model, bool isComplete, SubjectFolder subject, string? askedPath)
    {
        bool isTooShort = !isComplete && !(model.Validation?.Trials >= LeastHeldOutTrials);

        // A run that names no paradigm takes the newest model of any.
        bool putsAway = isTooShort && askedPath is null
            && (StoredModel.Newest(subject, model.Paradigm, null) ?? StoredModel.Newest(subject, null, null)) is not null;
        string path = askedPath ?? (putsAway ? subject.PutAway : subject).NewFile("model", ModelFile.Extension);
        ModelFile.Write(model with { Subject = subject.Code }, path);
        string caution = $"The calibration was stopped after {Wording.Count(model.TrainingTrials, "trial")}, too few to say how "
            + "well its model works."
            + (putsAway ? " That model is put away, so spelling goes on as it did before." : "");
        return new(path, putsAway, isTooShort ? caution : null);
    }
}
