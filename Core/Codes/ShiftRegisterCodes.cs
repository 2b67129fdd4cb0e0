namespace PhaseBci.Core.Codes;

/// <summary>The codes that linear feedback shift registers make, as strings of 0 and 1.</summary>
internal static class ShiftRegisterCodes
{
    // The taps of a primitive polynomial for each length, and of its preferred partner. A degree of 4 or 8 has none.
    private static readonly SortedDictionary<int, (int[] Taps, int[]? Partner)> Registers = new()
    {
        [15] = ([4, 1], null),
        [31] = ([5, 2], [5, 4, 3, 2]),
        [63] = ([6, 1], [6, 5, 2, 1]),
        [127] = ([7, 3], [7, 3, 2, 1]),
        [255] = ([8, 4, 3, 2], null),
        [511] = ([9, 4], [9, 6, 4, 3]),
        [1023] = ([10, 3], [10, 8, 3, 2]),
    };

    public static int[] SequenceLengths { get; } = [.. Registers.Keys];

    public static int[] GoldLengths { get; } = [.. Registers.Keys.Where(length => Registers[length].Partner is not null)];

    /// <summary>One m-sequence, started so many bits further on each time.</summary>
    public static IEnumerable<string> Shifts(int length, int step)
    {
        string sequence = MSequence(Registers[length].Taps);
        return Enumerable.Range(0, length / step).Select(index => Rotated(sequence, index * step));
    }

    /// <summary>Gold codes, none a shift of another. Those that are lit for nearest half of the time come first.</summary>
    public static IEnumerable<string> Gold(int length)
    {
        string first = MSequence(Registers[length].Taps);
        string second = MSequence(Registers[length].Partner!);
        return Enumerable.Range(0, length)
            .Select(shift => string.Concat(first.Zip(Rotated(second, shift), (one, other) => one == other ? '0' : '1')))
            .OrderBy(code => Math.Abs((2 * code.AsSpan().Count('1')) - length));
    }

    /// <summary>Each bit followed by its opposite, which leaves only flashes of one bit and of two.</summary>
    public static string Modulated(string code) => string.Concat(code.Select(bit => bit == '1' ? "10" : "01"));

    public static string Rotated(string code, int start) => code[start..] + code[..start];

    private static string MSequence(int[] taps)
    {
        int degree = taps[0];
        char[] bits = [.. Enumerable.Repeat('1', (1 << degree) - 1)];
        for (int index = degree; index < bits.Length; index++)
        {
            bits[index] = (char)('0' + (taps.Count(tap => bits[index - tap] == '1') % 2));
        }

        return new string(bits);
    }
}
