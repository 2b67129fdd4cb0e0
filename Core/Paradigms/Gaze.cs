namespace PhaseBci.Core.Paradigms;

/// <summary>Where the person looks during a trial: at a known target, at none, or at an unknown one.</summary>
public readonly record struct Gaze
{
    private Gaze(int? target, bool isRest)
    {
        Target = target;
        IsRest = isRest;
    }

    /// <summary>At some target, but the recording does not say which.</summary>
    public static Gaze Unknown => default;

    /// <summary>At no target.</summary>
    public static Gaze Rest => new(null, isRest: true);

    /// <summary>The target's index in the paradigm, if it is known.</summary>
    public int? Target { get; }

    /// <summary>Whether the person looks at no target.</summary>
    public bool IsRest { get; }

    /// <summary>At the target with this index.</summary>
    public static Gaze At(int target) => new(target, isRest: false);
}
