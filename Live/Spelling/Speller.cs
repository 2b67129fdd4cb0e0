using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling;

/// <summary>
/// Turns selected targets into text. It does no I/O, and belongs to one thread; what it hands out never changes.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class Speller
{
    private readonly int _targets;
    private readonly LanguageModel? _language;
    private readonly Navigator _navigator;
    private readonly Draft _draft;
    private readonly bool _hasOnlyCapitals;
    private Forecast? _forecast;
    private ResumeLock? _pause;
    private int _selections;

    /// <param name="paradigm">Its labels decide the keys: see <see cref="Keyboard.For"/>.</param>
    /// <param name="language">Gives suggestions and the prior, and learns what is typed.</param>
    /// <param name="text">What an earlier run left, to go on from.</param>
    public Speller(Paradigm paradigm, LanguageModel? language = null, string text = "")
        : this(Keyboard.For(paradigm, suggests: language is not null), paradigm.Targets.Count, language, text)
    {
    }

    private Speller(Entry.Page keys, int targets, LanguageModel? language, string text)
    {
        _targets = targets;
        _language = language;
        _navigator = new Navigator(keys, targets);
        _draft = new Draft(text);
        string letters = string.Concat(_navigator.Ways().Select(way => (way.Entry as Entry.Symbol)?.Text));
        _hasOnlyCapitals = letters.Any(char.IsUpper) && !letters.Any(char.IsLower);
        _forecast = Predict();
        (Layout, Prior) = Describe();
    }

    public string Text => _draft.Text;

    /// <inheritdoc cref="Draft.Transcript" />
    public string Transcript => _draft.Transcript;

    public bool IsPaused => _pause is not null;

    /// <summary>What to write on each target.</summary>
    public IReadOnlyList<string> Labels => [.. Layout.Keys.Select(key => key.Label)];

    /// <summary>How likely each target is to be looked at next; null without a language model.</summary>
    public IReadOnlyList<double>? Prior { get; private set; }

    public KeyLayout Layout { get; private set; }

    /// <summary>A speller for keypads and device control, in which a selection only appends its target's label.</summary>
    public static Speller Plain(Paradigm paradigm) => new(Keyboard.Plain(paradigm), paradigm.Targets.Count, null, "");

    /// <summary>The keys before anything is typed, where one that would be blank shows its target's own label.</summary>
    public static IReadOnlyList<string> StillLabels(Paradigm paradigm) =>
        [.. new Speller(paradigm).Labels.Zip(paradigm.Targets, (label, target) => label.Length > 0 ? label : target.Label)];

    public SpellerRequest Select(int target)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(target);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(target, _targets);
        Route? done = null;
        if (_pause is not null)
        {
            _pause = _pause.Opens(target) ? null : _pause;
        }
        else if (_navigator.Select(target) is { } entry && (done = RouteOf(entry)) is not null)
        {
            Do(done);
        }

        _selections++;
        (Layout, Prior) = Describe();
        return done?.Action == KeyAction.Speak && !string.IsNullOrWhiteSpace(Text)
            ? SpellerRequest.Speak
            : SpellerRequest.Nothing;
    }

    private void Do(Route route)
    {
        if (route.Action == KeyAction.Pause)
        {
            _pause = new ResumeLock(_targets);
        }
        else if (route.Action == KeyAction.Clear)
        {
            // Text on the screen counts in every forecast anyway. Learning it only now keeps mended mistakes out.
            _language?.LearnTyped(Text);
        }

        _draft.Apply(route);
        _forecast = Predict();
    }

    private Forecast? Predict() => _hasOnlyCapitals ? _language?.Predict(Text).InCapitals() : _language?.Predict(Text);

    private Route? RouteOf(Entry entry) => entry switch
    {
        Entry.Symbol(var text) => _draft.Typing(text),
        Entry.Command(var action) => _draft.Doing(action),
        Entry.Suggestion(var rank) when rank < _forecast?.Suggestions.Count =>
            new Route(KeyAction.Complete, _forecast.Suggestions[rank].Rest + " "),
        _ => null,
    };

    private (KeyLayout, IReadOnlyList<double>?) Describe()
    {
        Navigator.Way[] ways = [.. _navigator.Ways().Where(way => RouteOf(way.Entry) is not null)];
        ILookup<int, Route> routes = ways.ToLookup(
            way => _pause?.Target ?? way.Target,
            way => RouteOf(way.Entry)! with { Selections = way.Selections + (_pause?.StepsLeft ?? 0) });
        Key[] keys = [.. Enumerable.Range(0, _targets).Select(target => new Key(LabelOf(target), [.. routes[target]]))];
        return (
            new KeyLayout { Text = Text, Selections = _selections, Keys = keys },
            _forecast is null ? null : KeyPrior.Of(IsPaused ? [] : ways, _forecast, _targets));
    }

    private string LabelOf(int target) => _pause is null
        ? KeyLabel.Of(_navigator.At(target), _forecast)
        : target == _pause.Target ? _pause.Label : "";
}
