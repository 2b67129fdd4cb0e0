using PhaseBci.Core;

namespace PhaseBci.Decoding.Decoders;

/// <summary>
/// What a decoder has learned, as named arrays of numbers. A model file holds nothing else of it, so loading runs no code.
/// </summary>
public sealed class Parameters
{
    private readonly SortedDictionary<string, float[]> _arrays = new(StringComparer.Ordinal);

    internal IReadOnlyDictionary<string, float[]> Arrays => _arrays;

    /// <summary>Stores a copy of <paramref name="values"/>.</summary>
    public Parameters Set(string name, params ReadOnlySpan<float> values)
    {
        _arrays[name] = values.ToArray();
        return this;
    }

    /// <summary>Whether there is an array of this name.</summary>
    public bool Has(string name) => _arrays.ContainsKey(name);

    /// <summary>An array, which the caller must not change.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="length">The length that it must have, if that is known.</param>
    /// <exception cref="InputException">It is missing or of another length.</exception>
    public float[] Get(string name, int? length = null) =>
        _arrays.TryGetValue(name, out float[]? values) && (length is null || values.Length == length)
            ? values
            : throw new InputException($"The model's '{name}' is missing or does not fit its setup. Train the model again.");

    /// <summary>The same, for an array in which a value that is no number would spread to all that is learnt.</summary>
    internal float[] GetFinite(string name, int length) => Get(name, length) is var values && values.All(float.IsFinite)
        ? values
        : throw new InputException($"The model's '{name}' holds values that are no numbers. Train the model again.");

    /// <summary>The arrays whose names pass a test.</summary>
    internal Parameters Where(Func<string, bool> named) => new Parameters().With(_arrays.Where(array => named(array.Key)));

    /// <summary>These arrays and those, which are shared, as nobody changes them.</summary>
    internal Parameters With(IEnumerable<KeyValuePair<string, float[]>> arrays)
    {
        var all = new Parameters();
        foreach (var (name, values) in _arrays.Concat(arrays))
        {
            all._arrays[name] = values;
        }

        return all;
    }
}
