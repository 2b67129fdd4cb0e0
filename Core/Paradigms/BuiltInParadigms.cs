using PhaseBci.Core.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>The paradigms that travel inside the build.</summary>
public static class BuiltInParadigms
{
    /// <summary>Their names.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["phase6", "frequency5", "harmonic10", "keypad12", "keyboard40", "checkerboard", "code40", "calm40"];

    /// <summary>The paradigm of this name, in any letter case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Paradigm Get(string name)
    {
        using Stream resource =
            typeof(BuiltInParadigms).Assembly.GetManifestResourceStream($"paradigms/{name.ToLowerInvariant()}")
            ?? throw new InputException(
                $"There is no paradigm '{name}'. Did you mean '{Typo.Nearest(name, Names)}'? Give the path of a TOML file, "
                + $"or one of {string.Join(", ", Names)}.");
        using var reader = new StreamReader(resource);
        return ParadigmReader.Parse(reader.ReadToEnd(), name);
    }
}
