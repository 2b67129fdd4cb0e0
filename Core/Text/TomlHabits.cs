using System.Text.RegularExpressions;

namespace PhaseBci.Core.Text;

/// <summary>
/// What people type or paste into a TOML file that is not TOML, but can mean only one thing. Lines keep their numbers.
/// </summary>
internal static partial class TomlHabits
{
    private const int DeepestNesting = 32;
    private const string TextOrComment = """
        "{3}(?s:.*?)"{3}|'{3}(?s:.*?)'{3}|"(?>[^"\\\n]|\\.)*"?|'[^'\n]*'?|\#.*
        """;

    /// <summary>Leaves valid TOML as it is.</summary>
    public static string Mend(string toml) => Habit().Replace(toml, found => found switch
    {
        _ when found.Groups["curly"] is { Success: true } curly => $"\"{curly.Value}\"",
        _ when found.Groups["comma"].Success => found.Value.Replace(',', '.'),
        _ when found.Groups["flag"].Success => found.Value.ToLowerInvariant(),
        _ when found.Groups["blank"].Success => " ",
        { Value: "\u2212" or "\u2013" } => "-",
        _ => found.Value,
    });

    /// <summary>Whether brackets or dotted keys go so deep that a parser which recurses might run out of stack.</summary>
    public static bool IsTooDeep(string toml)
    {
        int brackets = 0;
        int dots = 0;
        foreach (char letter in Inert().Replace(toml, ""))
        {
            brackets = Math.Max(0, brackets + letter switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 });
            dots = letter switch { '.' => dots + 1, '\n' or ',' => 0, _ => dots };
            if (brackets + dots > DeepestNesting)
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(TextOrComment)]
    private static partial Regex Inert();

    // A comma before exactly three digits may group thousands, and is left for the parser to refuse.
    [GeneratedRegex(
        TextOrComment
        + """|[“„”](?<curly>[^“„”"\n]*)[”“"]"""
        + @"|(?<comma>=[ \t]*-?(?![1-9][0-9]{0,2},[0-9]{3}\b)[0-9]+,[0-9]+(?=[ \t\r]*(\#|$)))"
        + @"|(?<flag>=[ \t]*(True|TRUE|False|FALSE)\b)"
        + @"|(?<blank>^```[a-z]*|[\u00A0\u202F\u3000\u200B\uFEFF])|[\u2212\u2013]",
        RegexOptions.Multiline)]
    private static partial Regex Habit();
}
