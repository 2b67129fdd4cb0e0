using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace PhaseBci.App.Commands.Options;

/// <summary>Makes options whose values are checked as they are parsed.</summary>
internal static class Typed
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string value, string description, bool required = false) =>
        new(name) { Description = description, HelpName = value, Required = required };

    public static Option<string[]> Texts(string name, string value, string description) =>
        new(name) { Description = $"{description} May be repeated.", HelpName = value };

    public static Option<double?> Number(string name, string value, double least, double most, string description) =>
        new(name)
        {
            Description = description,
            HelpName = value,
            CustomParser = given => Parse(given, name, given.Tokens[^1].Value, least, most),
        };

    public static Option<int?> Count(string name, int least, int most, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = given => (int?)Parse(given, name, given.Tokens[^1].Value, least, most, whole: true),
    };

    /// <summary>One of an enumeration's names, in any case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(known => known.ToLowerInvariant())];
        return new(name) { Description = description, HelpName = string.Join('|', names), CustomParser = Named };

        T? Named(ArgumentResult given)
        {
            string text = given.Tokens[^1].Value;
            if (names.Contains(text, StringComparer.OrdinalIgnoreCase))
            {
                return Enum.Parse<T>(text, ignoreCase: true);
            }

            given.AddError($"{name} cannot be '{text}'. Give one of {string.Join(", ", names)}.");
            return null;
        }
    }

    /// <summary>One or more numbers, with commas between them or by repeating the option.</summary>
    public static Option<double[]> Numbers(string name, string value, double least, double most, string description) => new(name)
    {
        Description = description,
        HelpName = value,
        CustomParser = given =>
            [.. Split(given.Tokens.Select(token => token.Value)).Select(text => Parse(given, name, text, least, most) ?? 0)],
    };

    public static Argument<string[]> Files(string description) =>
        new("FILE") { Description = description, Arity = ArgumentArity.OneOrMore };

    public static string[] Split(IEnumerable<string>? lists) =>
        [.. (lists ?? []).SelectMany(
            list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    /// <summary>Values written as <c>name=value</c>; of two with one name, the later counts.</summary>
    public static Dictionary<string, string> Pairs(IEnumerable<string>? given, string option, string example)
    {
        Dictionary<string, string> pairs = [];
        foreach (string pair in given ?? [])
        {
            _ = pair.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
                ? pairs[name] = value
                : throw new InputException($"{option} cannot be '{pair}'. Write it like {option} {example}.");
        }

        return pairs;
    }

    private static double? Parse(ArgumentResult given, string name, string text, double least, double most, bool whole = false)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most && (!whole || double.IsInteger(value)))
        {
            return value;
        }

        string kind = whole ? "a whole number" : "a number with a decimal point";
        given.AddError(FormattableString.Invariant($"{name} cannot be '{text}'. Give {kind}, from {least} to {most}."));
        return null;
    }
}
