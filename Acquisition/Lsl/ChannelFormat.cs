namespace PhaseBci.Acquisition.Lsl;

/// <summary>The type of a stream's values. The names and numbers are LSL's.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "LSL names its formats after types.")]
public enum ChannelFormat
{
    /// <summary>Single precision, as most amplifiers send.</summary>
    Float32 = 1,

    /// <summary>Double precision.</summary>
    Double64 = 2,

    /// <summary>UTF-8 text.</summary>
    String = 3,

    /// <summary>Signed, 32 bits.</summary>
    Int32 = 4,

    /// <summary>Signed, 16 bits.</summary>
    Int16 = 5,

    /// <summary>Signed, 8 bits.</summary>
    Int8 = 6,

    /// <summary>Signed, 64 bits.</summary>
    Int64 = 7,
}
