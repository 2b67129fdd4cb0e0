using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Learning;

/// <summary>Gathers the alarms and diagnoses of a replay or an evaluation, each kind once, with when it first came.</summary>
internal sealed class AlarmLog
{
    private readonly OrderedDictionary<object, (string Text, double OnsetSeconds, int Times)> _raised = [];
    private string? _lastAlarm;
    private Trouble? _lastTrouble;

    /// <param name="placeOf">Says where in the recordings an onset is.</param>
    public IEnumerable<string> Sentences(Func<double, string> placeOf) => _raised.Values.Select(raised =>
        $"At {placeOf(raised.OnsetSeconds)}{(raised.Times > 1 ? $", and {Wording.Count(raised.Times - 1, "more time")}" : "")}: {raised.Text}");

    public void Note(string? alarm, double onsetSeconds)
    {
        if (alarm is not null)
        {
            Add(alarm, alarm, onsetSeconds, isNew: alarm != _lastAlarm);
        }

        _lastAlarm = alarm;
    }

    public void Note(Diagnosis? diagnosis, double onsetSeconds)
    {
        // Rest is no fault.
        if (diagnosis is { Trouble: not Trouble.NobodyLooks })
        {
            // Only another paradigm's frequencies become clearer with time. Interference is named best when first found.
            string advice = diagnosis.Trouble == Trouble.Interference && _raised.TryGetValue(diagnosis.Trouble, out var first)
                ? first.Text
                : diagnosis.Advice;
            Add(diagnosis.Trouble, advice, onsetSeconds, isNew: diagnosis.Trouble != _lastTrouble);
        }

        _lastTrouble = diagnosis?.Trouble;
    }

    private void Add(object kind, string text, double onsetSeconds, bool isNew) => _raised[kind] =
        _raised.TryGetValue(kind, out var first)
            ? (text, first.OnsetSeconds, first.Times + (isNew ? 1 : 0))
            : (text, onsetSeconds, 1);
}
