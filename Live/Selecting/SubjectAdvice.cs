using PhaseBci.Decoding.Decoders;
using PhaseBci.Live.Models;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Selecting;

/// <summary>Chooses what the subject's screen says when nothing is being typed. The operator is told more.</summary>
internal static class SubjectAdvice
{
    private const int EmptyTrialsBeforeAdvice = 3;

    /// <summary>Null while all is well.</summary>
    public static Translated? For(ModelStore models, int emptyTrialsInARow) => models.Diagnosis?.Trouble switch
    {
        Trouble.NobodyLooks => SubjectLines.NobodyLooks,
        Trouble.StrongAlpha => SubjectLines.StrongAlpha,
        Trouble.Interference => SubjectLines.Interference,
        Trouble.OtherParadigm => SubjectLines.OtherParadigm,
        Trouble.WeakSignal => SubjectLines.WeakSignal,
        Trouble.PoorElectrode => SubjectLines.NothingSelected,
        Trouble.MissedFrames => SubjectLines.MissedFrames,
        _ when models.Current.Prepared.Alarm is not null => SubjectLines.HardToRead,
        _ => emptyTrialsInARow >= EmptyTrialsBeforeAdvice ? SubjectLines.NothingSelected : null,
    };

    /// <summary>
    /// Someone who cannot pass a check sees nothing but checks, so the cause must be told there once the model finds that they
    /// fail.
    /// </summary>
    public static Translated DuringCheck(ModelStore models) =>
        models.Diagnosis is { Trouble: not Trouble.NobodyLooks } && models.Current.Prepared.Diagnosis is not null
            ? For(models, 0)!
            : SubjectLines.CheckReason;
}
