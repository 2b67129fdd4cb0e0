using PhaseBci.Core.Recordings;
using PhaseBci.Live.Spelling.Keys;

namespace PhaseBci.Live.Simulation;

/// <summary>
/// Decides from the screen alone where the subject wants to look: at the cue, at nothing in a rest trial, else at the next key of
/// their text. Unbroken flicker needs a new look for each selection, so they glance away between two at the same key.
/// </summary>
/// <param name="text">What they want to type.</param>
/// <param name="patienceSeconds">How long they stare at a key that is not selected before they glance away and try again.</param>
/// <param name="look">Told when they decide to look where.</param>
internal sealed class Intent(string text, double patienceSeconds, Action<double, int?> look)
{
    /// <summary>As long as the subject's guide asks for: a whole sliding window has to be free of the key.</summary>
    public const double GlanceSeconds = 4;

    private int? _wanted;
    private int _selections;
    private bool _typing;
    private double _lookedSeconds;
    private double _stillSeconds = double.NegativeInfinity;
    private double? _glancedSeconds;

    public void See(double seconds, KeyLayout layout)
    {
        int? wanted = layout.IsRest ? null : layout.Cue ?? (text.Length > 0 ? layout.NextKey(text) : null);
        bool again = wanted == _wanted;
        bool selected = layout.Selections != _selections;
        _wanted = wanted;
        _selections = layout.Selections;
        _typing = wanted is not null && layout.Keys.Count > 0;
        if (!again)
        {
            LookAtWanted(seconds);
        }
        else if (selected && wanted is not null && _stillSeconds < seconds)
        {
            GlanceAway(seconds);
        }
    }

    public void See(Frame frame)
    {
        double seconds = frame.ShownSeconds;
        _stillSeconds = frame.Flickers ? _stillSeconds : seconds;
        if (_glancedSeconds is { } glanced)
        {
            if (seconds >= glanced + (frame.Flickers ? GlanceSeconds : 0))
            {
                LookAtWanted(seconds);
            }
        }
        else if (_typing && seconds > Math.Max(_lookedSeconds, _stillSeconds) + patienceSeconds)
        {
            GlanceAway(seconds);
        }
    }

    private void LookAtWanted(double seconds)
    {
        _lookedSeconds = seconds;
        _glancedSeconds = null;
        look(seconds, _wanted);
    }

    private void GlanceAway(double seconds)
    {
        _glancedSeconds = seconds;
        look(seconds, null);
    }
}
