using System.Text;
using System.Text.RegularExpressions;
using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;

namespace PhaseBci.Acquisition.Formats.Bci2000;

/// <summary>A variable that is stored with every sample, as a run of bits in the state vector.</summary>
internal sealed record Bci2000State(string Name, int FirstBit, int Bits);

/// <summary>The text that starts a BCI2000 file: a line of sizes, the states, and the parameters.</summary>
internal sealed partial class Bci2000Header
{
    private const int MostBytes = 16 << 20;
    private const int MostStateBytes = 1 << 12;
    private const int FirstLineBytes = 256;

    private readonly InputFile _file;
    private readonly string _firstLine;
    private readonly Dictionary<string, string[]> _parameters = [];

    public Bci2000Header(InputFile file)
    {
        _file = file;
        _firstLine = Encoding.Latin1.GetString(file.Read(0, Math.Min(file.Length, FirstLineBytes))).Split('\n')[0];
        Bytes = Size("HeaderLen", MostBytes);
        Channels = SignalLimits.CheckChannels(Size("SourceCh", int.MaxValue), file.Name);
        StateBytes = Size("StatevectorLen(gth)?", MostStateBytes);
        Type = Field("DataFormat").ToUpperInvariant() switch
        {
            "" or "INT16" => NumberType.Int16,
            "INT32" => NumberType.Int32,
            "FLOAT32" => NumberType.Float32,
            var other => throw file.Damaged($"its DataFormat, '{Listing.Short(other)}', is unknown"),
        };

        string section = "";
        foreach (string line in Encoding.Latin1.GetString(file.Read(0, Bytes)).Split('\n').Skip(1))
        {
            string[] words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
            if (line.StartsWith('['))
            {
                section = line;
            }
            else if (section.Contains("State", StringComparison.Ordinal) && words.Length > 0)
            {
                AddState(words);
            }
            else if (words is [_, _, [.. var name, '='], .. var values])
            {
                _parameters[name] = [.. values.TakeWhile(word => !word.StartsWith("//", StringComparison.Ordinal))];
            }
        }
    }

    public int Bytes { get; }

    public int Channels { get; }

    public int StateBytes { get; }

    public NumberType Type { get; }

    public List<Bci2000State> States { get; } = [];

    public double RateHz => Quantity(_parameters.GetValueOrDefault("SamplingRate")?.FirstOrDefault() ?? "", "Hz", 1)
        ?? throw _file.Damaged("it has no number for SamplingRate");

    public static bool Starts(ReadOnlySpan<byte> start) => start.StartsWith("BCI2000V="u8) || start.StartsWith("HeaderLen="u8);

    /// <summary>A number that may have this unit, with a prefix. One without is in <paramref name="usual"/> units.</summary>
    public static double? Quantity(string text, string unit, double usual)
    {
        Match parts = NumberAndUnit().Match(text);
        string written = parts.Groups["unit"].Value;
        double? factor = written.Length == 0 ? usual
            : !written.EndsWith(unit, StringComparison.Ordinal) ? null
            : FactorOf(written[..^unit.Length]);
        return HeaderNumber.Parse(parts.Groups["number"].Value) * (factor / usual);
    }

    /// <summary>A list's entries. They follow their number, or their labels in brackets, and escape spaces as URLs do.</summary>
    public string[] List(string name)
    {
        string[] words = _parameters.GetValueOrDefault(name, []);
        int start = 1;
        double count = words is [var first, ..] ? HeaderNumber.Parse(first) ?? 0 : 0;
        if (words is [['{' or '[' or '(', ..], ..])
        {
            start = Array.FindIndex(words, word => word is [.., '}' or ']' or ')']) + 1;
            count = words.Take(start).Count(word => word.Trim("{}[]()".ToCharArray()).Length > 0);
        }

        IEnumerable<string> entries = words.Skip(start).Take((int)Math.Min(count, Channels));
        return [.. entries.Select(word => word == "%" ? "" : Uri.UnescapeDataString(word))];
    }

    private static double? FactorOf(string prefix) =>
        prefix switch { "" => 1, "k" => 1e3, "m" => 1e-3, "mu" or "u" or "µ" => 1e-6, "n" => 1e-9, _ => null };

    private string Field(string name) =>
        Regex.Match(_firstLine, $@"{name}= *(?<value>\S+)", RegexOptions.IgnoreCase).Groups["value"].Value;

    private int Size(string name, int most) => int.TryParse(Field(name), out int size) && size >= 0 && size <= most
        ? size
        : throw _file.Damaged("the sizes in its first line are missing or too large");

    // A state's line has its name, its length in bits, its first value, and the byte and bit at which it starts.
    private void AddState(string[] words)
    {
        int[] numbers = [.. words.Skip(1).Select(word => int.TryParse(word, out int number) ? number : -1)];
        States.Add(
            numbers is [>= 1 and <= 64 and var bits, _, >= 0 and <= MostStateBytes and var place, >= 0 and < 8 and var bit]
            && (8 * place) + bit + bits <= 8 * StateBytes && States.Count < 8 * StateBytes
                ? new Bci2000State(words[0], (8 * place) + bit, bits)
                : throw _file.Damaged($"its state '{Listing.Short(words[0])}' does not lie in the state vector"));
    }

    [GeneratedRegex("^(?<number>[-+]?[0-9.,]+([eE][-+]?[0-9]+)?)(?<unit>.*)$")]
    private static partial Regex NumberAndUnit();
}
