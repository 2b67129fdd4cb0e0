using PhaseBci.Core.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>
/// How a target's light goes from the onset on. The renderer draws it, the simulated subject sees it and decoders predict from
/// it. Lights that show the same must be equal, since that is how a model is matched to a paradigm.
/// </summary>
[Experimental("PHASEBCI")]
public abstract record Light
{
    /// <summary>What a paradigm file says of it under <c>[[target]]</c>.</summary>
    public abstract (string Key, object? Value)[] TargetKeys { get; }

    /// <summary>What it says at its top, where all targets share it.</summary>
    public virtual (string Key, object? Value)[] FileKeys => [];

    /// <summary>Linear light from 0 to 1 at a frame counted from the onset. It must not allocate.</summary>
    public abstract double Luminance(long frame, double refreshHz);

    /// <summary>Why a display cannot show it and what to do, to follow "Target 'a' "; null if it can.</summary>
    public abstract string? WhyUnshowable(double refreshHz);
}

/// <summary>Reads one kind of <see cref="Light"/> from paradigm files. The reader finds every such class of Core.</summary>
internal interface ILightReader
{
    /// <summary>The keys that it takes under <c>[[target]]</c>. A target that has the first is of this kind.</summary>
    string[] TargetKeys { get; }

    /// <summary>The keys that it takes at the file's top.</summary>
    string[] FileKeys => [];

    Light Read(TomlSection target, TomlSection file);
}
