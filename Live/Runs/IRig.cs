using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Runs;

/// <summary>The wires of a run: EEG in, and everything that is published or recorded out. Tests run without any.</summary>
[Experimental("PHASEBCI")]
public interface IRig
{
    double NowSeconds { get; }

    SignalInfo Signal { get; }

    bool SignalIsLost { get; }

    /// <summary>Whether a simulated subject in another process has yet to find this run's screen.</summary>
    bool AwaitsSubject { get; }

    /// <summary>Null until enough samples have come to tell.</summary>
    double? MeasuredRateHz { get; }

    /// <summary>What has been amiss with the signal so far.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>Returns when samples have come, or after a few milliseconds.</summary>
    /// <exception cref="RunFailedException">The recording cannot go on.</exception>
    void Wait();

    bool Read(SampleBlock block);

    void PushFrame(in Frame frame);

    void PushMarker(double seconds, string text);

    void PushLayout(double seconds, string json);

    void PushSelection(double seconds, string json);

    void WriteJournal(string json);
}

[Experimental("PHASEBCI")]
public static class RigJournal
{
    public static void Write(this IRig rig, JournalEntry entry) => rig.WriteJournal(entry.ToJson());
}
