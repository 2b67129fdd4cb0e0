namespace PhaseBci.Decoding.Learning;

/// <summary>Gathers the alarms of a replay or an evaluation, each kind once, with where it was raised.</summary>
internal sealed class AlarmLog
{
    private readonly List<(string Alarm, string Where)> _raised = [];
    private string? _last;

    public IEnumerable<string> Sentences => _raised.GroupBy(raised => raised.Alarm, raised => raised.Where).Select(same =>
        $"At {same.First()}{(same.Count() > 1 ? $", and {same.Count() - 1} more times" : "")}: {same.Key}");

    public void Note(string? alarm, string where)
    {
        if (alarm is not null && alarm != _last)
        {
            _raised.Add((alarm, where));
        }

        _last = alarm;
    }
}
