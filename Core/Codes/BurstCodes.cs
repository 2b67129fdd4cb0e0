namespace PhaseBci.Core.Codes;

/// <summary>
/// Sparse codes: short flashes at irregular times, never more than three in a second. Each is the one of several drawn at random
/// whose flashes meet those of the earlier codes least. Files name the family alone, so what it gives must never change.
/// </summary>
internal sealed class BurstCodes
{
    public const double LowestRateHz = 20;
    public const double HighestRateHz = 500;

    private const double CycleSeconds = 4;
    private const double FlashSeconds = 0.05;
    private const double ShortestIntervalSeconds = 0.34;
    private const int Flashes = 9;
    private const int Candidates = 48;

    private readonly Random _random = new(1);
    private readonly List<int[]> _earlier = [];
    private readonly int _length;
    private readonly int _flash;
    private readonly int _shortest;

    private BurstCodes(double bitsHz)
    {
        _length = (int)Math.Round(CycleSeconds * bitsHz);
        _flash = (int)Math.Round(FlashSeconds * bitsHz);
        _shortest = (int)Math.Ceiling(ShortestIntervalSeconds * bitsHz);
    }

    public static IEnumerable<string> At(double bitsHz)
    {
        var codes = new BurstCodes(bitsHz);
        while (true)
        {
            yield return codes.Next();
        }
    }

    private string Next()
    {
        int[] onsets = Enumerable.Range(0, Candidates).Select(_ => Draw()).MinBy(WorstLikeness)!;
        _earlier.Add(Nearness(onsets));
        return string.Concat(Enumerable.Range(0, _length)
            .Select(bit => onsets.Any(onset => Wrapped(bit - onset) < _flash) ? '1' : '0'));
    }

    // What the shortest intervals leave of a cycle is shared out at random.
    private int[] Draw()
    {
        int first = _random.Next(_shortest);
        int spare = _length - (Flashes * _shortest);
        return
        [
            .. Enumerable.Range(0, Flashes).Select(flash => flash == 0 ? 0 : _random.Next(spare + 1)).Order()
                .Select((delay, flash) => Wrapped(first + (flash * _shortest) + delay)),
        ];
    }

    // For each bit, how much a flash that began there would overlap one of these.
    private int[] Nearness(int[] onsets) =>
    [
        .. Enumerable.Range(0, _length).Select(bit =>
            onsets.Max(onset => Math.Max(0, _flash - Math.Min(Wrapped(bit - onset), Wrapped(onset - bit))))),
    ];

    // A display's lag is not known to within a flash, and early flashes count most, since they decide most trials.
    private long WorstLikeness(int[] onsets)
    {
        long worst = 0;
        foreach (int[] nearness in _earlier)
        {
            for (int lag = -_flash; lag <= _flash; lag += Math.Max(1, _flash / 3))
            {
                long likeness = 0;
                foreach (int onset in onsets)
                {
                    likeness += (long)nearness[Wrapped(onset + lag)] * (_length - onset) * (_length - onset);
                }

                worst = Math.Max(worst, likeness);
            }
        }

        return worst;
    }

    private int Wrapped(int bit) => (bit + _length) % _length;
}
