namespace PhaseBci.Core.Text;

/// <summary>Finds what a mistyped name was meant to be.</summary>
[Experimental("PHASEBCI")]
public static class Typo
{
    public static string Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(name => EditDistance(typed.ToUpperInvariant(), name.ToUpperInvariant())) ?? "";

    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
