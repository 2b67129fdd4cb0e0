using System.Collections.Concurrent;
using PhaseBci.Decoding.Tests.Trust;

namespace PhaseBci.Benchmarks.Decoding;

/// <summary>Prints the manual's table of trust, from the recordings in the folder that PHASEBCI_DATA names.</summary>
internal static class Trust
{
    /// <param name="names">The rows to make; none makes all.</param>
    public static void Run(string[] names)
    {
        if (names.Except(TrustTable.Rows.Keys).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"No row is named '{unknown}'. Choose from {string.Join(", ", TrustTable.Rows.Keys)}.");
        }

        // Many rows are of one person, and alone would leave the other cores idle.
        List<Tally> rows = [];
        foreach (var (name, row) in Partitioner.Create(names.Length > 0 ? names : [.. TrustTable.Rows.Keys], loadBalance: true)
            .AsParallel().AsOrdered().Select(name => (name, TrustTable.Rows[name]())))
        {
            rows.Add(row);
            Console.WriteLine($"{name}: {row}");
        }

        Console.WriteLine($"Together: {Tally.Pool([.. rows])}");
    }
}
