using PhaseBci.Core.Codes;
using PhaseBci.Core.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>Reads a paradigm's <c>[codes]</c>, which gives a code to each target that has no light of its own.</summary>
internal static class CodeFamily
{
    private const int UsualLength = 63;

    /// <summary>So many codes; none if the file has no such table.</summary>
    public static IEnumerable<Light> Read(TomlSection file, int count)
    {
        if (!file.Tables("codes").Any())
        {
            return [];
        }

        TomlSection table = file.Table("codes").Allowing("family", "length", "shift", "modulated");
        if (count == 0)
        {
            throw table.Error("family", "no target is left to take a code. Remove [codes], or the targets' own lights.");
        }

        double bitsHz = CodeLightReader.ReadRate(file);
        string family = table.Text("family")?.Trim() ?? throw table.Missing("family");
        IEnumerable<string> all = family.ToUpperInvariant() switch
        {
            "M-SEQUENCE" => Shifts(table, count),
            "GOLD" => ShiftRegisterCodes.Gold(Length(Without(table, "shift"), ShiftRegisterCodes.GoldLengths)),
            "BURST" => Bursts(Without(table, "length", "shift", "modulated"), bitsHz),
            _ => throw table.Error("family", $"there is no family '{family}'. Use \"gold\", \"m-sequence\" or \"burst\"."),
        };
        bool modulated = table.Flag("modulated") ?? false;
        Light[] codes =
            [.. all.Take(count).Select(code => new CodeLight(modulated ? ShiftRegisterCodes.Modulated(code) : code, bitsHz))];
        return codes.Length == count
            ? codes
            : throw table.Error("length", $"these are {codes.Length} codes, and {count} targets need one. Raise 'length'.");
    }

    private static IEnumerable<string> Shifts(TomlSection table, int count)
    {
        int length = Length(table, ShiftRegisterCodes.SequenceLengths);
        return ShiftRegisterCodes.Shifts(length, table.Count("shift", 1, length) ?? Math.Max(1, length / count));
    }

    private static IEnumerable<string> Bursts(TomlSection table, double bitsHz) =>
        bitsHz is >= BurstCodes.LowestRateHz and <= BurstCodes.HighestRateHz
            ? BurstCodes.At(bitsHz)
            : throw table.Error(
                "family", $"bursts need a 'code_hz' from {BurstCodes.LowestRateHz} to {BurstCodes.HighestRateHz}. Change it.");

    private static int Length(TomlSection table, int[] possible)
    {
        int length = table.Count("length", 1, Limits.CodeBits) ?? UsualLength;
        return possible.Contains(length)
            ? length
            : throw table.Error("length", $"the family has no codes of {length} bits. Use one of {string.Join(", ", possible)}.");
    }

    private static TomlSection Without(TomlSection table, params string[] keys) => keys.FirstOrDefault(table.Has) is { } stray
        ? throw table.Error(stray, $"'{stray}' does not go with the family '{table.Text("family")}'. Remove it.")
        : table;
}
