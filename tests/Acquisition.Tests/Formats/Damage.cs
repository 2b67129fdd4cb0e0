using PhaseBci.Core;

namespace PhaseBci.Acquisition.Tests.Formats;

/// <summary>The property that every parser has: any damage gives a result or a clear error, in little memory.</summary>
internal static class Damage
{
    private const long MostAllocatedBytes = 64 << 20;

    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("PHASEBCI_DAMAGE_CASES"), out int cases)
        ? cases
        : 300;

    private static readonly byte[][] Fragments =
    [
        [0xFF, 0xFF, 0xFF, 0x7F], [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0], [8, 0, 0, 0, 0, 0, 0, 0, 0x40],
        [4],
        [.. "99999999"u8], [.. "-1"u8], [.. "0"u8], [.. "1e308"u8], [.. "NaN"u8], [.. "\""u8], [.. ","u8], [.. "\n"u8],
        [.. "[["u8], [.. "="u8],
    ];

    public static void IsSurvived(byte[] sound, Func<string, object> read, string? path = null) =>
        Check(sound, read, path, MostAllocatedBytes);

    /// <summary>PureHDF reserves what a damaged header claims before it reads, so its memory has no bound here.</summary>
    public static void IsSurvivedInHdf5(byte[] sound, Func<string, object> read) => Check(sound, read, null, long.MaxValue);

    private static void Check(byte[] sound, Func<string, object> read, string? path, long mostBytes)
    {
        using var own = new TempFolder();
        path ??= own.PathOf("file");
        File.WriteAllBytes(path, sound);
        read(path);
        for (int seed = 0; seed < Cases; seed++)
        {
            File.WriteAllBytes(path, Damaged(sound, new Random(seed)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? fault = Record.Exception(() => read(path));
            Assert.True(
                fault is null || (fault is InputException && fault.Message.Contains(path, StringComparison.Ordinal)),
                $"Seed {seed}: {fault}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < mostBytes, $"Seed {seed} allocated too much.");
        }
    }

    private static byte[] Damaged(byte[] sound, Random random)
    {
        byte[] bytes = sound;
        for (int left = random.Next(1, 5); left > 0 && bytes.Length > 0; left--)
        {
            int at = random.Next(bytes.Length);
            byte[] fragment = Fragments[random.Next(Fragments.Length)];
            byte[] After(int skipped) => bytes[Math.Min(bytes.Length, at + skipped)..];
            bytes = random.Next(10) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. After(random.Next(1, 40))],
                2 => [.. bytes[..at], .. fragment, .. After(0)],
                < 6 => [.. bytes[..at], (byte)random.Next(256), .. After(1)],
                _ => [.. bytes[..at], .. fragment, .. After(fragment.Length)],
            };
        }

        return bytes;
    }
}
