using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Looks;

namespace PhaseBci.Decoding.Learning;

/// <summary>
/// Teaches one belief, and keeps what the last epochs taught so that each can be taken back. One that is too old for that is
/// taken out of the belief, which bounds the memory and leaves no mistake that a correction cannot reach.
/// </summary>
/// <param name="belief">Its own, from now on.</param>
/// <param name="paradigm">Gives the targets.</param>
/// <param name="isTested">Whether the belief has already shown that it is sound.</param>
internal sealed class BeliefTrainer(IResponseBelief belief, Paradigm paradigm, bool isTested)
{
    public const int MostLooks = 300;

    // A rhythm or a steady line can pass for the keys near its frequency, but not for so many that lie this far apart.
    private const int TestingTargets = 3;
    private const double ApartHz = 0.9;

    // The chance of a look below which an epoch is taken for noise, or else a belief would teach itself a rhythm.
    public const double LeastUntestedLook = 0.92;
    private const double LeastTestedLook = 0.5;

    // What its scores are divided by at first, beyond one.
    private const double FirstCaution = 1.2;

    // Until it has been tested, the n-th look in one place counts for 1 / n to this power: it may be the same rhythm again.
    private const double RepeatPower = 1.5;
    private const int MostRepeats = 4;

    // A belief that relies on decoys this much misses most looks in a flicker with no break.
    private const double SearchingDecoyShare = 0.2;

    private readonly List<(double OnsetSeconds, int Target, Action Withdraw)> _looks = [];
    private readonly int[] _looksAt = new int[paradigm.Targets.Count];
    private readonly HashSet<int> _sureOf = [];

    public IResponseBelief Belief => belief;

    /// <summary>The number of looks that it has learnt from.</summary>
    public int Looks => _looksAt.Sum();

    /// <summary>Whether it rests on cued trials, or has been sure of enough different targets.</summary>
    public bool IsTested { get; private set; } = isTested;

    /// <summary>Whether it is so young that it needs a <see cref="LookSearch"/>.</summary>
    public bool NeedsSearch => belief.DecoyShare > SearchingDecoyShare;

    /// <summary>A mistake teaches most while little is known, so a belief's first scores count for half.</summary>
    public EvidenceScale Scale => new(1 / (1 + (FirstCaution / (1 + belief.Trials))), belief.DecoyShare);

    /// <summary>Whether the last look was in the same place as all before it, and so may be one rhythm or line again.</summary>
    public bool MayRepeatItself { get; private set; }

    public void Teach(DecidedEpoch decided)
    {
        bool isLook = decided.Shares.Sum() > (IsTested || decided.Cued is not null ? LeastTestedLook : LeastUntestedLook);
        int repeats = IsTested || decided.Cued is not null ? 0
            : _looksAt.Where((_, target) => Spread([target, decided.Leader]) == 1).Sum();
        double weight = isLook ? Math.Pow(1 + Math.Min(repeats, MostRepeats), -RepeatPower) : 0;
        Action withdraw = belief.Learn(
            decided.Epoch, isLook ? decided.Arrival : decided.First, [.. decided.Shares.Select(share => share * weight)]);
        MayRepeatItself = repeats > 0 && repeats == Looks;
        if (isLook)
        {
            _looksAt[decided.Leader]++;
            _sureOf.UnionWith(decided.IsSure ? [decided.Leader] : []);
            IsTested |= decided.Cued is not null
                || Spread(_sureOf) >= Math.Min(TestingTargets, Spread(Enumerable.Range(0, _looksAt.Length)));
            _looks.Add((decided.OnsetSeconds, decided.Leader, withdraw));
        }

        if (_looks.Count > MostLooks)
        {
            _looks[0].Withdraw();
            _looks.RemoveAt(0);
        }
    }

    /// <summary>What the selection with this onset was learnt as, if it was.</summary>
    public int? TargetAt(double onsetSeconds) =>
        _looks.FindLastIndex(look => look.OnsetSeconds == onsetSeconds) is >= 0 and int at ? _looks[at].Target : null;

    /// <summary>Takes back what the selection with this onset taught.</summary>
    public void Withdraw(double onsetSeconds)
    {
        _looks.FindAll(look => look.OnsetSeconds == onsetSeconds).ForEach(look => look.Withdraw());
        _looks.RemoveAll(look => look.OnsetSeconds == onsetSeconds);
    }

    /// <summary>The most of these targets of which no two are near in frequency. A code is near nothing.</summary>
    private int Spread(IEnumerable<int> targets)
    {
        var (count, lastHz) = (0, double.NegativeInfinity);
        foreach (double hz in targets.Distinct().Select(target => paradigm.Targets[target].FrequencyHz).Order())
        {
            (count, lastHz) = hz == 0 || hz - lastHz > ApartHz ? (count + 1, hz) : (count, lastHz);
        }

        return count;
    }
}
