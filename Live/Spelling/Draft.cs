using System.Text;
using PhaseBci.Live.Spelling.Keys;

namespace PhaseBci.Live.Spelling;

/// <summary>The typed text, with every edit kept for undo.</summary>
internal sealed class Draft(string text)
{
    private readonly Stack<(Route Inverse, KeyAction Cause)> _history = [];

    public string Text { get; private set; } = text;

    /// <summary>The messages that were cleared and not brought back, each ending its line, and then the text.</summary>
    public string Transcript => string.Join(
        '\n', _history.Where(edit => edit.Cause == KeyAction.Clear).Reverse().Select(edit => edit.Inverse.Types).Append(Text));

    /// <summary>A sign that closes a word takes the place of the space that a suggestion added.</summary>
    public Route Typing(string symbol)
    {
        bool closes = symbol is "." or "," or "?" or "!" or ":" or ";" or ")";
        bool spaceWasAdded = _history.TryPeek(out (Route Inverse, KeyAction Cause) last) && last.Cause == KeyAction.Complete;
        return new Route(KeyAction.Type, symbol, Erases: closes && spaceWasAdded ? 1 : 0);
    }

    public Route Doing(KeyAction action)
    {
        Rune.DecodeLastFromUtf16(Text, out _, out int lastCharacter);
        return action switch
        {
            KeyAction.Backspace => new Route(action, Erases: lastCharacter),
            KeyAction.Clear => new Route(action, Erases: Text.Length),
            KeyAction.Undo when _history.Count > 0 => _history.Peek().Inverse,
            _ => new Route(action),
        };
    }

    public void Apply(Route edit)
    {
        if (edit is { Types: "", Erases: 0 })
        {
            return;
        }

        if (edit.Action == KeyAction.Undo)
        {
            _history.Pop();
        }
        else
        {
            _history.Push((new Route(KeyAction.Undo, Text[^edit.Erases..], edit.Types.Length), edit.Action));
        }

        Text = edit.ApplyTo(Text);
    }
}
